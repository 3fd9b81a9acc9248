using System.Text.Json.Serialization;

namespace Nasch.Observables;

/// <summary>
/// A normal mode as a conserved count: what a vehicle of each kind adds. Whole numbers keep the sums exact.
/// </summary>
/// <param name="Number">The mode, from 1.</param>
/// <param name="First">The weight of the first kind.</param>
/// <param name="Second">That of the second, the ordinary cars.</param>
internal sealed record ModeWeights(
    int Number, [property: JsonPropertyName("trucks")] int First, [property: JsonPropertyName("cars")] int Second)
{
    /// <summary>With these, the products of two lanes' bins still fit 32 bits in batches.</summary>
    public const int Largest = 24, WidestBin = 128;

    public long Of(long ofFirstKind, long all) => (First * ofFirstKind) + (Second * (all - ofFirstKind));
}
