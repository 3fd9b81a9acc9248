using MathNet.Numerics;

namespace Nasch.Theory;

/// <summary>
/// The peak that mode-coupling theory gives a Lévy mode. In the frame that moves with it, its Fourier transform is
/// exp(−E t |k|^z (1 + i side sign(k) tan(π z / 2))). E is approximate, and is approached very slowly.
/// </summary>
/// <param name="Z">The exponent z.</param>
/// <param name="E">The amplitude.</param>
/// <param name="Side">1 where the heavy tail is on the right, and else −1.</param>
internal sealed record StablePeak(double Z, double E, int Side)
{
    // The transform is under 10^-13 beyond this k, and the points follow its phase out to |y| = 100.
    private const double LargestK = 10;
    private const int Points = 4000;

    /// <summary>A mode that has no coupling to itself, and the coupling g to another whose peak is known.</summary>
    /// <param name="coupling">g = G^a_bb.</param>
    /// <param name="speedGap">v_b − v_a.</param>
    /// <param name="otherZ">z_b.</param>
    /// <param name="otherSquare">∫ S_b² dx at t = 1, by its scaling form.</param>
    public static StablePeak DrivenBy(double coupling, double speedGap, double otherZ, double otherSquare) => new(
        1 + (1 / otherZ),
        2 * coupling * coupling * otherSquare * SpecialFunctions.Gamma(1 - (1 / otherZ))
        * Math.Sin(Math.PI / (2 * otherZ)) * Math.Pow(Math.Abs(speedGap), (1 / otherZ) - 1),
        Math.Sign(speedGap));

    public static StablePeak DrivenByKpz(double coupling, double speedGap, double otherE) => DrivenBy(
        coupling,
        speedGap,
        1.5,
        Integrate.OnClosedInterval(y => Math.Pow(Law.FKpz.Pdf(y), 2), -6, 6) / Math.Cbrt(otherE * otherE));

    public static StablePeak DrivenByDiffusion(double coupling, double speedGap, double otherD) =>
        DrivenBy(coupling, speedGap, 2, 1 / Math.Sqrt(8 * Math.PI * otherD));

    /// <summary>
    /// Each of two modes drives the other. Going back and forth converges, as E_a goes as E_b^(−1/z).
    /// </summary>
    public static StablePeak Golden(double coupling, double speedGap, double otherCoupling)
    {
        var peak = new StablePeak(ModeClass.Golden.Z, 1, 1);
        for (int round = 0; round < 50; round++)
            peak = peak.Drive(otherCoupling, -speedGap).Drive(coupling, speedGap);
        return peak;
    }

    public double Width(double time) => Math.Pow(E * time, 1 / Z);

    /// <summary>The density of y, the distance from v t in widths.</summary>
    public double Pdf(double y)
    {
        double skew = Side * Math.Tan(Math.PI * Z / 2);
        double Wave(double k) => Math.Exp(-Math.Pow(k, Z)) * Math.Cos((k * y) - (skew * Math.Pow(k, Z)));
        return MathNet.Numerics.Integration.SimpsonRule.IntegrateComposite(Wave, 0, LargestK, Points) / Math.PI;
    }

    private StablePeak Drive(double coupling, double speedGap)
    {
        double square = SpecialFunctions.Gamma(1 + (1 / Z)) / Math.PI / Math.Pow(2 * E, 1 / Z);
        return DrivenBy(coupling, speedGap, Z, square) with { Z = Z };
    }
}
