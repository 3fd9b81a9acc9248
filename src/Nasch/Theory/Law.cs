using Nasch.Theory.Tables;

namespace Nasch.Theory;

/// <summary>A probability law on the real line that measurements are compared with.</summary>
/// <remarks>Immutable, and safe to share between threads. NaN in gives NaN out.</remarks>
public sealed class Law
{
    // Over one step of this grid the log-odds rise by far more than their rounding noise, so a distribution function
    // that is evaluated only on the grid never decreases, even between neighbouring doubles.
    private const double GridStep = 1.0 / (1L << 42);

    // Every law's log-odds pass those of the smallest positive double inside this bound.
    private const double QuantileBound = 256;

    private readonly TailedCurve logDensity;
    private readonly TailedCurve logOdds;
    private readonly LawMoments moments;

    private Law(string name, LawTable table, double leftTailPower, double rightTailPower)
    {
        Name = name;
        logDensity = new(new(table.Start, table.LogDensity), leftTailPower, rightTailPower);
        logOdds = new(new(table.Start, table.LogOdds), leftTailPower, rightTailPower);
        moments = LawMoments.Of(logDensity.Core);
    }

    /// <summary>The scaling function f_KPZ of the stationary two-point correlation.</summary>
    public static Law FKpz { get; } = new("f-kpz", FKpzTable.Create(), 3, 3);

    /// <summary>The Baik-Rains law F_0 of the integrated current from a stationary start.</summary>
    public static Law BaikRains { get; } = new("baik-rains", BaikRainsTable.Create(), 3, 1.5);

    /// <summary>The Tracy-Widom law F_1. A flat start gives 2^(-2/3) times a variable with this law.</summary>
    public static Law Goe { get; } = new("goe", GoeTable.Create(), 3, 1.5);

    /// <summary>The Tracy-Widom law F_2 of the integrated current from a step.</summary>
    public static Law Gue { get; } = new("gue", GueTable.Create(), 3, 1.5);

    /// <summary>
    /// The Tracy-Widom law F_4 of the cars that enter an empty road. Its variable is √2 times Tracy and Widom's own.
    /// </summary>
    public static Law Gse { get; } = new("gse", GseTable.Create(), 3, 1.5);

    /// <summary>The standard normal law.</summary>
    public static Law Gaussian { get; } = new("gaussian", GaussianTable.Create(), 2, 2);

    /// <summary>One of "f-kpz", "baik-rains", "goe", "gue", "gse" and "gaussian".</summary>
    public string Name { get; }

    /// <summary>The first moment.</summary>
    public double Mean => moments.Mean;

    /// <summary>The second central moment.</summary>
    public double Variance => moments.Variance;

    /// <summary>The third cumulant over Variance^(3/2).</summary>
    public double Skewness => moments.Skewness;

    /// <summary>The excess kurtosis: the fourth cumulant over Variance^2.</summary>
    public double Kurtosis => moments.Kurtosis;

    /// <summary>The probability density at <paramref name="x"/>.</summary>
    public double Pdf(double x) => Math.Exp(logDensity.At(x));

    /// <summary>The probability of a value no greater than <paramref name="x"/>.</summary>
    public double Cdf(double x) => 1 / (1 + Math.Exp(-logOdds.At(OnGrid(x))));

    /// <summary>The inverse of <see cref="Cdf"/>. Probabilities 0 and 1 give the infinities.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The probability is below 0 or above 1.</exception>
    public double Quantile(double probability)
    {
        if (probability is < 0 or > 1)
            throw new ArgumentOutOfRangeException(nameof(probability), probability, "A probability lies in [0, 1].");

        // At 0, 1 and NaN the log-odds are already the answer.
        double target = Math.Log(probability) - Math.Log(1 - probability);
        if (!double.IsFinite(target))
            return target;

        // Bisect among the grid's midpoints, so that the last interval is centred on the nearest grid point.
        double x = GridStep / 2;
        for (double step = QuantileBound / 2; step >= GridStep / 2; step /= 2)
            x += logOdds.At(x) < target ? step : -step;
        return x;
    }

    private static double OnGrid(double x) => Math.Round(x / GridStep) * GridStep;
}
