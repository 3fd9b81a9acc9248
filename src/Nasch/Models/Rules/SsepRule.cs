namespace Nasch.Models;

/// <summary>
/// The symmetric exclusion process in discrete time. In a step, the two cells at each even bond swap their contents
/// with probability p, then those at each odd bond, then those at the bond that closes the ring.
/// </summary>
internal sealed class SsepRule : Rule
{
    public override string Name => "ssep";

    internal override Update Update => Update.Swaps;

    public override int NextSpeed(Car car, Model model, Dice dice) =>
        throw new NotSupportedException("The symmetric exclusion process swaps cells, and has no speeds to choose.");

    internal override string? WhyCertain(Model model) =>
        model.P is 0 or 1 ? "With p = 0 or 1 the swaps are certain" : null;
}
