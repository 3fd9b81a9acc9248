namespace Nasch.Observables;

/// <summary>
/// A normal mode as a conserved count: what each truck and each car adds. Whole numbers keep the sums exact.
/// </summary>
/// <param name="Number">The mode, from 1.</param>
/// <param name="Trucks">The weight of a truck.</param>
/// <param name="Cars">That of a car.</param>
internal sealed record ModeWeights(int Number, int Trucks, int Cars)
{
    /// <summary>With these, the products of two lanes' bins still fit 32 bits in batches.</summary>
    public const int Largest = 24, WidestBin = 128;

    public long Of(long trucks, long all) => (Trucks * trucks) + (Cars * (all - trucks));
}
