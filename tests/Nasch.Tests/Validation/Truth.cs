using System.Globalization;
using Nasch.Theory;

namespace Nasch.Tests.Validation;

/// <summary>The variance and skewness of χ against time, free of noise, on a road with given scales.</summary>
internal sealed record Truth(Func<double, double> Variance, Func<double, double> Skewness)
{
    private static readonly double V = Law.BaikRains.Variance, S = Law.BaikRains.Skewness;

    public Scaling Scaling { get; init; } = new(0.05, 0, -40);

    /// <summary>The share by which the coefficients of a long run leave its variances uncertain.</summary>
    public double ScaleError { get; init; }

    /// <summary>The families on which the fit's one number is set. Nothing else may be judged by them.</summary>
    public static string[] Calibration { get; } =
    [
        "none", "third", "two thirds", "logarithm", "from ballistic",
        "exact half", "exact dilute", "free 3", "free 5", "jammed 2", "jammed 4",
    ];

    public static string[] HeldOut { get; } =
    [
        "overshoot", "from diffusion", "half", "inverse",
        "exact dense", "free 2", "free 4", "jammed 3", "jammed 5",
        "rule gap-hop", "rule fukui-ishibashi", "rule slow-to-start", "rule two-lanes",
    ];

    public static string[] Synthetic { get; } = [.. Calibration[..5], .. HeldOut[..4]];

    private static ILookup<string, double[]> LongRuns { get; } = File
        .ReadLines(Path.Combine(AppContext.BaseDirectory, "Validation", "curves.csv")).Skip(1)
        .Select(line => line.Split(','))
        .ToLookup(
            cells => cells[0],
            cells => Array.ConvertAll(cells[1..], x => double.Parse(x, CultureInfo.InvariantCulture)));

    /// <summary>A KPZ road. A synthetic one draws the sign of its corrections, and their time.</summary>
    public static Truth Of(string family, Random random)
    {
        if (LongRuns.Contains(family))
            return OfLongRun([.. LongRuns[family]]);

        double slower = Math.Pow(64, random.NextDouble()) / 4, sign = random.Next(2) == 0 ? 1 : -1;
        Truth Corrected(Func<double, double> ofVariance, Func<double, double> ofSkewness) => new(
            t => V * Math.Exp(sign * ofVariance(t / slower)), t => S - (sign * ofSkewness(t / slower)));
        static double Power(double t, double thirds) => Math.Pow(1 + t, -thirds / 3);
        return family switch
        {
            "none" => Corrected(_ => 0, _ => 0),
            "third" => Corrected(t => Power(t, 1), t => Power(t, 1)),
            "half" => Corrected(t => 2.5 * Power(t, 1.5), t => 3 * Power(t, 1.5)),
            "two thirds" => Corrected(t => 6 * Power(t + 20, 2), t => 8 * Power(t + 20, 2)),
            "inverse" => Corrected(t => 30 * Power(t + 40, 3), t => 30 * Power(t + 40, 3)),
            "logarithm" => Corrected(
                t => Math.Log(t + 5) * Power(t + 4, 2), t => 1.5 * Math.Log(t + 5) * Power(t + 4, 2)),
            "overshoot" => Corrected(
                t => (4 * Power(t + 10, 2)) - (0.5 * Power(t + 10, 1)),
                t => (3 * Power(t + 20, 2)) - (30 * Power(t + 20, 3))),
            "from diffusion" => new(
                t => V * Math.Cbrt(1 + Math.Sqrt(100 * slower / t)), t => S - (S / (1 + Math.Sqrt(t / 100 / slower)))),
            "from ballistic" => new(
                t => V * Math.Pow(1 + Math.Pow(100 * slower / t, 2.0 / 3), -0.8),
                t => S + (0.8 / (1 + Math.Pow(t / 100 / slower, 2.0 / 3)))),
            _ => throw new ArgumentException(family),
        };
    }

    /// <summary>With another exponent, whose variance is that of this road at a given time.</summary>
    public Truth WithExponent(double z, double matchedAt) =>
        this with { Variance = t => Variance(t) * Math.Pow(t / matchedAt, (1 / z) - (2.0 / 3)) };

    /// <summary>As it looks to a run whose j″ is a multiple of the true one.</summary>
    public Truth WithCurvatureTimes(double factor) =>
        this with { Variance = t => Variance(t) * Math.Pow(factor, -2.0 / 3) };

    /// <summary>With a Gaussian part whose variance grows as t, and is a share of the whole at a given time.</summary>
    public Truth WithLinearPart(double share, double at)
    {
        double Whole(double t) => Variance(t) + (Variance(at) * share / (1 - share) * Math.Cbrt(t / at));
        return this with { Variance = Whole, Skewness = t => Skewness(t) * Math.Pow(Variance(t) / Whole(t), 1.5) };
    }

    /// <summary>Straight between its times. Should a trial outrun it, the rest of the way goes as 1 / √t.</summary>
    private static Truth OfLongRun(double[][] rows)
    {
        const int Kappa = 0, Curvature = 1, Scale = 2, Time = 3, Variance = 4, Skewness = 6;
        Func<double, double> Curve(int column, double limit)
        {
            var spline = MathNet.Numerics.Interpolate.Linear(
                rows.Select(row => Math.Log(row[Time])), rows.Select(row => row[column]));
            return t => t <= rows[^1][Time]
                ? spline.Interpolate(Math.Log(t))
                : limit + ((rows[^1][column] - limit) * Math.Sqrt(rows[^1][Time] / t));
        }

        // The run's own scale is a little off, so its variance levels off where its last two doublings point to.
        return new(Curve(Variance, (2 * rows[^1][Variance]) - rows[^3][Variance]), Curve(Skewness, S))
        {
            Scaling = new(rows[0][Kappa], 0, rows[0][Curvature]),
            ScaleError = rows[0][Scale],
        };
    }
}
