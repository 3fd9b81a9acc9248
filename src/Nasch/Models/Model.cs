namespace Nasch.Models;

/// <summary>The parameters of a Nagel-Schreckenberg road. The defaults are the paper's main example.</summary>
public sealed record Model
{
    internal const int MaxVmax = 63;

    /// <summary>The top speed in cells per step, from 1 to 63.</summary>
    public int Vmax { get; init; } = 3;

    /// <summary>The probability that a moving car slows by one in a step: the paper's p_s.</summary>
    public double P { get; init; } = 0.25;

    /// <summary>Cars per cell. A ring of L cells holds round(density · L) cars in each lane.</summary>
    public double Density { get; init; } = 0.173;

    /// <summary>The number of lanes, 1 or 2.</summary>
    public int Lanes { get; init; } = 1;

    /// <summary>On two lanes, the probability that a car which wants to change lane, and safely can, does.</summary>
    public double PChange { get; init; } = 0.5;

    /// <summary>Names the point's random streams, so its results do not depend on what else a sweep holds.</summary>
    internal string StreamName => Lanes == 1
        ? FormattableString.Invariant($"vmax={Vmax},p={P},density={Density}")
        : FormattableString.Invariant($"vmax={Vmax},p={P},density={Density},p_change={PChange}");

    internal int CarsPerLane(int length) => (int)Math.Round(Density * length, MidpointRounding.AwayFromZero);
}
