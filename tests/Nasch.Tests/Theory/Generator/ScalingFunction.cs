using static Nasch.Tests.Theory.Generator.WideMath;

namespace Nasch.Tests.Theory.Generator;

/// <summary>f_KPZ = g''/4 as a power series in y, where g(y) is the variance of the Baik-Rains law F_y.</summary>
/// <remarks>
/// The Lax pair (a, b) of Painlevé II gives F_y: Prähofer and Spohn, J. Stat. Phys. 115, 255 (2004). Here it enters
/// through S = w (a^2 + b^2), D = w (a^2 - b^2) and R = w a b with w = exp(x y - y^3/3). With m = 2 q^2 + x - y^2,
/// <code>
/// dS/dy = m D + 4 y q R      dD/dy = m S + 4 q' R      dR/dy = y q S - q' D
/// g'(y) = 2 int_-inf^X (2 y R + q D) F_2 dx + 4 y (X - y^2)    for large X
/// </code>
/// and S = 2 exp(-2 U), D = 0, R = -exp(-2 U) at y = 0. The distribution function is 1/2 + g'/4.
/// </remarks>
internal sealed class ScalingFunction
{
    /// <summary>The largest |y| that the number of terms and the range of x are enough for.</summary>
    public const double Reach = 5;

    private const int Terms = 800;

    private readonly Wide[] cdf = new Wide[Terms];
    private readonly Wide[] pdf;

    public ScalingFunction(HastingsMcLeod painleve)
    {
        // The integrand is entire, and flat at both ends, so the trapezoid rule converges faster than exponentially.
        for (double x = HastingsMcLeod.Right; x >= HastingsMcLeod.Left; x -= HastingsMcLeod.Step)
        {
            double weight = x == HastingsMcLeod.Right ? HastingsMcLeod.Step / 2 : HastingsMcLeod.Step;
            AddIntegrand(x, painleve.At(x), weight / 2);
        }
        cdf[0] += 0.5;
        cdf[1] += HastingsMcLeod.Right;
        cdf[3] -= 1;
        pdf = Derivative(cdf);
    }

    public (Wide Pdf, Wide Cdf) At(double y) => (Polynomial(pdf, y), Polynomial(cdf, y));

    private void AddIntegrand(double x, HastingsMcLeod.Point point, double weight)
    {
        Wide q = point.Q, slope = point.Slope, m = 2 * q * q + x;
        Wide fourQ = 4 * q, fourSlope = 4 * slope;

        // The system is linear, so the weight and F_2 can ride in its starting values.
        Wide r = -weight * Exp(point.LogGue - 2 * point.U), s = -2 * r;
        Wide earlierS = 0, earlierD = 0;

        // S and R are even in y and D is odd: s and r multiply y^(n-1), and d multiplies y^n.
        for (int n = 1; n < Terms; n += 2)
        {
            Wide d = (m * s - earlierS + fourSlope * r) / n;
            cdf[n] += r + r + q * d;
            Wide nextS = (m * d - earlierD + fourQ * r) / (n + 1);
            r = (q * s - slope * d) / (n + 1);
            (earlierS, earlierD, s) = (s, d, nextS);
        }
    }
}
