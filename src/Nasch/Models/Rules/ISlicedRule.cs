using Nasch.Circuits;

namespace Nasch.Models;

/// <summary>What 512 drivers see, as wires of a circuit.</summary>
/// <param name="Speed">The last speed.</param>
/// <param name="Gap">The gap, or any other number beyond the rule's sight if the gap is beyond it too.</param>
/// <param name="Vmax">The top speed.</param>
/// <param name="Chances">Random bits: the first with probability p, and for a rule that has one, the next with p0.</param>
internal sealed record Drivers(Number Speed, Number Gap, int Vmax, Bit[] Chances)
{
    /// <summary>The speed after accelerating and braking.</summary>
    public Number SafeSpeed => Number.Min(Number.Min(Speed + 1, Vmax), Gap);

    public static Number Dawdle(Number speed, Bit where) => (speed - (where & speed.IsTrue)).Within(0, speed.High);
}

/// <summary>A <see cref="Rule"/> with a bit-parallel twin.</summary>
internal interface ISlicedRule
{
    Number NextSpeed(Drivers cars);
}
