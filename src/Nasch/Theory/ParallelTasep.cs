namespace Nasch.Theory;

/// <summary>The exact stationary coefficients of one lane at vmax = 1.</summary>
internal static class ParallelTasep
{
    public static double Flow(double p, double density) => (1 - Root(p, density)) / 2;

    public static Scaling Scaling(double p, double density)
    {
        double q = 1 - p, r = Root(p, density);
        return new(density * (1 - density) * r, q * (1 - (2 * density)) / r, -2 * q * p / (r * r * r));
    }

    private static double Root(double p, double density) => Math.Sqrt(1 - (4 * (1 - p) * density * (1 - density)));
}
