using Nasch.Models;

namespace Nasch.Observables;

/// <summary>Takes frames at steps of its own choosing, and adds what it sees into sums.</summary>
internal interface IObserver
{
    /// <summary>The step of the next frame that it wants, or null when it has seen enough. It never falls.</summary>
    long? NextStep { get; }

    /// <summary>What it has on the road until that frame.</summary>
    LoopDetector? Detector => null;

    void Observe(Frame frame);

    void Report(Sums sums);

    void Save(BinaryWriter writer);

    void Restore(BinaryReader reader);
}
