using static Nasch.Tests.Theory.Generator.WideMath;

namespace Nasch.Tests.Theory.Generator;

/// <summary>The solution of Painlevé II, q'' = 2 q^3 + x q, that follows Ai(x) at large x.</summary>
/// <remarks>Taylor steps run leftwards. Errors grow by 1e21 on the way, which the wide arithmetic absorbs.</remarks>
internal sealed class HastingsMcLeod
{
    public const double Left = -14, Right = 72, Step = 0.25;

    private const int Terms = 60;

    private readonly List<Expansion> expansions = [];

    public HastingsMcLeod()
    {
        // The integrals from Right to infinity are below 1e-170, so they start from zero.
        (Wide airy, Wide airySlope) = Airy(Right);
        var point = new Point(airy, airySlope, 0, 0, 0);
        for (double x = Right; x >= Left; x -= Step)
        {
            expansions.Add(new(x, point));
            point = expansions[^1].At(-Step);
        }
    }

    public Point At(double x)
    {
        int nearest = (int)Math.Round((Right - x) / Step);
        return expansions[nearest].At(x - (Right - nearest * Step));
    }

    /// <summary>q, q', U = int_x^inf q, V = int_x^inf q^2, and ln F_2 = -int_x^inf V.</summary>
    public readonly record struct Point(Wide Q, Wide Slope, Wide U, Wide V, Wide LogGue);

    private sealed class Expansion
    {
        private readonly Wide[] q = new Wide[Terms + 2];
        private readonly Wide[] slope, u, v, logGue;

        public Expansion(double x, Point point)
        {
            var square = new Wide[Terms];
            (q[0], q[1]) = (point.Q, point.Slope);
            for (int n = 0; n < Terms; n++)
            {
                square[n] = ProductTerm(q, q, n);
                Wide linear = x * q[n] + (n > 0 ? q[n - 1] : 0);
                q[n + 2] = (2 * ProductTerm(square, q, n) + linear) / ((n + 1) * (n + 2));
            }
            slope = Derivative(q);
            u = Integral([.. q.Select(c => -c)], point.U);
            v = Integral([.. square.Select(c => -c)], point.V);
            logGue = Integral(v, point.LogGue);
        }

        public Point At(Wide offset) => new(
            Polynomial(q, offset),
            Polynomial(slope, offset),
            Polynomial(u, offset),
            Polynomial(v, offset),
            Polynomial(logGue, offset));

        private static Wide ProductTerm(Wide[] a, Wide[] b, int order)
        {
            Wide sum = 0;
            for (int k = 0; k <= order; k++)
                sum += a[k] * b[order - k];
            return sum;
        }
    }
}
