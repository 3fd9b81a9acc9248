using Nasch.Models;

namespace Nasch.Observables;

/// <summary>Looks at a chain at times of its own choosing, and adds what it sees into sums.</summary>
internal interface IObserver
{
    /// <summary>
    /// The step of the next look, never earlier than the last one's, or null when it has seen enough.
    /// </summary>
    long? NextLook { get; }

    void Look(IChain chain);

    void Report(Sums sums);

    void Save(BinaryWriter writer);

    void Restore(BinaryReader reader);
}
