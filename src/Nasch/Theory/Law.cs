using Nasch.Randomness;
using Nasch.Theory.Tables;

namespace Nasch.Theory;

/// <summary>A probability law on the real line that measurements are compared with.</summary>
/// <remarks>Immutable, and safe to share between threads. NaN in gives NaN out.</remarks>
public sealed class Law
{
    // Over one step of this grid the log-odds rise by far more than their rounding noise, so a distribution function
    // that is evaluated only on the grid never decreases, even between neighbouring doubles.
    private const double GridStep = 1.0 / (1L << 42);

    private readonly TailedCurve logDensity;
    private readonly TailedCurve logOdds;
    private readonly LawMoments moments;

    // The density and the upper tail beyond the tables, where they are known to full precision.
    private readonly AiryTail? farDensity, farTail;

    private Law(string name, LawTable table, double leftTailPower, double rightTailPower, AiryTail? far = null)
    {
        (Name, farDensity, farTail) = (name, far, far?.Integral());
        logDensity = new(new(table.Start, table.LogDensity), leftTailPower, rightTailPower);
        logOdds = new(new(table.Start, table.LogOdds), leftTailPower, rightTailPower);
        moments = LawMoments.Of(logDensity.Core);
    }

    /// <summary>The scaling function f_KPZ of the stationary two-point correlation.</summary>
    public static Law FKpz { get; } = new("f-kpz", FKpzTable.Create(), 3, 3);

    /// <summary>The Baik-Rains law F_0 of the integrated current from a stationary start.</summary>
    public static Law BaikRains { get; } = new("baik-rains", BaikRainsTable.Create(), 3, 1.5, AiryTail.BaikRains);

    /// <summary>The Tracy-Widom law F_1. A flat start gives 2^(-2/3) times a variable with this law.</summary>
    public static Law Goe { get; } = new("goe", GoeTable.Create(), 3, 1.5, AiryTail.Goe);

    /// <summary>The Tracy-Widom law F_2 of the integrated current from a step.</summary>
    public static Law Gue { get; } = new("gue", GueTable.Create(), 3, 1.5, AiryTail.Gue);

    /// <summary>
    /// The Tracy-Widom law F_4 of the cars that enter an empty road. Its variable is √2 times Tracy and Widom's own.
    /// </summary>
    public static Law Gse { get; } = new("gse", GseTable.Create(), 3, 1.5, AiryTail.Gse);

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

    private InverseCurve Inverse => field ??= new(LogOdds);

    /// <summary>The probability density at <paramref name="x"/>.</summary>
    public double Pdf(double x) =>
        Math.Exp(x > logDensity.Core.End && farDensity is not null ? farDensity.Logarithm(x) : logDensity.At(x));

    /// <summary>The probability of a value no greater than <paramref name="x"/>.</summary>
    public double Cdf(double x) => 1 / (1 + Math.Exp(-LogOdds(OnGrid(x))));

    /// <summary>The probability of a value above <paramref name="x"/>, to full relative precision.</summary>
    public double UpperTail(double x)
    {
        double odds = LogOdds(x), lesser = Math.Exp(-Math.Abs(odds));
        return (odds > 0 ? lesser : 1) / (1 + lesser);
    }

    /// <summary>The inverse of <see cref="Cdf"/>. Probabilities 0 and 1 give the infinities.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The probability is below 0 or above 1.</exception>
    public double Quantile(double probability) => Inverse.At(LogOddsOf(probability));

    /// <summary>The inverse of <see cref="UpperTail"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The probability is below 0 or above 1.</exception>
    public double UpperQuantile(double probability) => Inverse.At(-LogOddsOf(probability));

    /// <summary>Independent values from the law. A seed always gives the same ones, and more begin with them.</summary>
    public double[] Draw(int count, ulong seed)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        var random = new RandomStream(StreamKey.Of(seed, $"law {Name}"));
        double[] values = new double[count];
        foreach (ref double value in values.AsSpan())
            value = Math.ScaleB((long)(random.NextBits() >> 11) | 1, -53);
        Parallel.For(0, count, i => values[i] = Quantile(values[i]));
        return values;
    }

    private static double LogOddsOf(double probability) => probability is < 0 or > 1
        ? throw new ArgumentOutOfRangeException(nameof(probability), probability, "A probability lies in [0, 1].")
        : Math.Log(probability) - Math.Log(1 - probability);

    private double LogOdds(double x) =>
        x > logOdds.Core.End && farTail is not null ? -farTail.Logarithm(x) : logOdds.At(x);

    private static double OnGrid(double x) => Math.Round(x / GridStep) * GridStep;
}
