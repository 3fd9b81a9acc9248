namespace Nasch.Theory;

/// <summary>
/// The exact stationary coefficients of one lane at vmax = 1. With q = 1 − p, and δ = 1 in parallel update and 0 in
/// continuous time,
/// <code>r = √(1 − 4 δ q ρ (1 − ρ))    j = 2 q ρ (1 − ρ) / (1 + r)    κ = ρ (1 − ρ) r</code>
/// </summary>
internal sealed record Tasep(double P, bool IsContinuous = false)
{
    private double Q => 1 - P;

    private double DeltaQ => IsContinuous ? 0 : Q;

    public double Flow(double density) => 2 * Q * density * (1 - density) / (1 + Root(density));

    public Scaling Scaling(double density)
    {
        double r = Root(density);
        return new(
            density * (1 - density) * r, Q * (1 - (2 * density)) / r, -2 * Q * (IsContinuous ? 1 : P) / (r * r * r));
    }

    public double ThirdDerivative(double density) =>
        -3 * Scaling(density).Curvature * RootSlope(density) / Root(density);

    public double KappaSlope(double density) =>
        ((1 - (2 * density)) * Root(density)) + (density * (1 - density) * RootSlope(density));

    private double RootSlope(double density) => -2 * DeltaQ * (1 - (2 * density)) / Root(density);

    private double Root(double density) => Math.Sqrt(1 - (4 * DeltaQ * density * (1 - density)));
}
