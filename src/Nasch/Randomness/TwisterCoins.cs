namespace Nasch.Randomness;

/// <summary>Decisions from the paper's generator: one 32-bit draw each.</summary>
internal sealed class TwisterCoins(double p, StreamKey key) : ICoins
{
    private readonly Twister twister = new(key);
    private readonly long threshold = (long)Math.Round(p * (1L << 32));

    public void Toss(Span<bool> outcomes)
    {
        foreach (ref bool outcome in outcomes)
            outcome = twister.Next() < threshold;
    }

    public void Save(BinaryWriter writer) => twister.Save(writer);

    public void Restore(BinaryReader reader) => twister.Restore(reader);
}
