namespace Nasch.Models;

/// <summary>A road at one moment, whether a chain moves it or it was recorded.</summary>
internal interface ITrafficView
{
    /// <summary>Every car with its speed. It allocates, and costs several times <see cref="Read"/>.</summary>
    Traffic Capture();

    /// <summary>The occupied cells alone, with no allocation.</summary>
    void Read(Snapshot snapshot);
}
