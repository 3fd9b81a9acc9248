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

    public static double ThirdDerivative(double p, double density) =>
        -3 * Scaling(p, density).Curvature * RootSlope(p, density) / Root(p, density);

    public static double KappaSlope(double p, double density) =>
        ((1 - (2 * density)) * Root(p, density)) + (density * (1 - density) * RootSlope(p, density));

    private static double RootSlope(double p, double density) => -2 * (1 - p) * (1 - (2 * density)) / Root(p, density);

    private static double Root(double p, double density) => Math.Sqrt(1 - (4 * (1 - p) * density * (1 - density)));
}
