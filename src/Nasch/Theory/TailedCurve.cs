namespace Nasch.Theory;

/// <summary>A tabulated logarithm, continued to the whole line by the powers of |x| that govern its tails.</summary>
internal sealed class TailedCurve(PiecewiseChebyshev core, double leftPower, double rightPower)
{
    private readonly Tail left = new(core, -1, leftPower);
    private readonly Tail right = new(core, +1, rightPower);

    public PiecewiseChebyshev Core { get; } = core;

    public double At(double x) => x < Core.Start ? left.At(x) : x <= Core.End ? Core.At(x) : right.At(x);

    /// <summary>a + b r^power + c r^(power/2) + d ln r with r = x / edge, matched to three derivatives.</summary>
    private sealed class Tail
    {
        // Every tail has underflowed long before this ratio, and an infinite one would give infinity minus infinity.
        private const double LargestRatio = 1e6;

        private readonly double edge, power, edgeValue, powerWeight, rootWeight, logWeight;

        public Tail(PiecewiseChebyshev core, int side, double power)
        {
            this.power = power;
            edge = side < 0 ? core.Start : core.End;
            edgeValue = core.At(edge);

            // Derivatives with respect to ln r, in which the two powers are plain exponentials.
            double first = edge * core.DerivativeAtEdge(1, side);
            double second = first + edge * edge * core.DerivativeAtEdge(2, side);
            double third = 3 * second - 2 * first + edge * edge * edge * core.DerivativeAtEdge(3, side);
            powerWeight = (2 * third / power - second) / (power * power);
            rootWeight = 8 * (second - third / power) / (power * power);
            logWeight = first - power * (powerWeight + rootWeight / 2);
        }

        public double At(double x)
        {
            double logRatio = Math.Log(Math.Min(x / edge, LargestRatio));
            double root = Math.Exp(power / 2 * logRatio);
            return edgeValue + powerWeight * (root * root - 1) + rootWeight * (root - 1) + logWeight * logRatio;
        }
    }
}
