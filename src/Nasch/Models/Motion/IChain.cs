namespace Nasch.Models;

/// <summary>
/// A model in motion. A chain started from <see cref="ITrafficView.Capture"/> and given the saved random state
/// continues exactly as the original does.
/// </summary>
internal interface IChain : ITrafficView
{
    /// <summary>Null on a ring.</summary>
    IOpenRoads? Roads => null;

    /// <summary>A detector, if there is one, is told of every step.</summary>
    void Advance(long steps, LoopDetector? detector = null);

    void SaveRandomState(BinaryWriter writer);

    void RestoreRandomState(BinaryReader reader);
}
