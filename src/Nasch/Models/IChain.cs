namespace Nasch.Models;

/// <summary>
/// A model running on a ring. A chain started from <see cref="Capture"/> and given the saved random state
/// continues exactly as the original does.
/// </summary>
internal interface IChain
{
    void Advance(long steps);

    Traffic Capture();

    /// <summary>The quick, allocation-free view for observers.</summary>
    void Read(Snapshot snapshot);

    void SaveRandomState(BinaryWriter writer);

    void RestoreRandomState(BinaryReader reader);
}
