namespace Nasch.Models;

/// <summary>
/// A model in motion. A chain started from <see cref="ITrafficView.Capture"/> and given the saved random state
/// continues exactly as the original does.
/// </summary>
internal interface IChain : ITrafficView
{
    void Advance(long steps);

    void SaveRandomState(BinaryWriter writer);

    void RestoreRandomState(BinaryReader reader);
}
