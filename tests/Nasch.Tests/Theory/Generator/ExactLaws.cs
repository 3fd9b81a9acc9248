using MathNet.Numerics.Distributions;
using static Nasch.Tests.Theory.Generator.WideMath;

namespace Nasch.Tests.Theory.Generator;

/// <summary>The laws from their defining equations, with no stored number.</summary>
internal static class ExactLaws
{
    private static readonly Lazy<HastingsMcLeod> Painleve = new(() => new());
    private static readonly Lazy<ScalingFunction> Scaling = new(() => new(Painleve.Value));

    public static LawPoint FKpz(double y)
    {
        (Wide pdf, Wide cdf) = Scaling.Value.At(y);
        return Logarithms(pdf, cdf);
    }

    /// <summary>F_0 = (h F_2)', where h = (x - 2 q' + 2 q^2) exp(-2 U) and h' = exp(-2 U).</summary>
    public static LawPoint BaikRains(double x)
    {
        (Wide q, Wide slope, Wide u, Wide v, Wide logGue) = Painleve.Value.At(x);
        Wide envelope = Exp(logGue - 2 * u), factor = x - 2 * slope + 2 * q * q;
        return Logarithms(envelope * (2 * (q + v) + factor * (v * v - q * q)), envelope * (1 + factor * v));
    }

    /// <summary>F_1^2 = F_2 exp(-U).</summary>
    public static LawPoint Goe(double x)
    {
        HastingsMcLeod.Point point = Painleve.Value.At(x);
        Wide cdf = Exp((point.LogGue - point.U) / 2);
        return Logarithms(cdf * (point.V + point.Q) / 2, cdf);
    }

    public static LawPoint Gue(double x)
    {
        HastingsMcLeod.Point point = Painleve.Value.At(x);
        Wide cdf = Exp(point.LogGue);
        return Logarithms(cdf * point.V, cdf);
    }

    /// <summary>F_4 = F_2^(1/2) cosh(U / 2).</summary>
    public static LawPoint Gse(double x)
    {
        (Wide q, _, Wide u, Wide v, Wide logGue) = Painleve.Value.At(x);
        Wide falling = Exp((logGue - u) / 2), rising = Exp((logGue + u) / 2);
        return Logarithms((falling * (v + q) + rising * (v - q)) / 4, (falling + rising) / 2);
    }

    public static LawPoint Gaussian(double x) =>
        new(Normal.PDFLn(0, 1, x), Math.Log(Normal.CDF(0, 1, x) / Normal.CDF(0, 1, -x)));

    private static LawPoint Logarithms(Wide pdf, Wide cdf) =>
        new(Math.Log((double)pdf), Math.Log((double)(cdf / (1 - cdf))));
}

/// <summary>ln(pdf) and ln(cdf / (1 - cdf)) at one point.</summary>
internal readonly record struct LawPoint(double LogDensity, double LogOdds);
