namespace Nasch.Models;

/// <summary>
/// A chain that runs many copies of a ring, which all begin at its start. As one road, it is the first.
/// </summary>
internal interface IRingCopies : IChain
{
    /// <summary>It follows the copy as the chain moves on.</summary>
    ITrafficView this[int copy] { get; }

    /// <summary>Before the first step, deals the copies to some starts. Their number is a power of two.</summary>
    void Begin(int starts, Func<int, Traffic> startOf);
}
