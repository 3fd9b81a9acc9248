namespace Nasch.Randomness;

/// <summary>A generator of uniform 32-bit words, for rules that run one car at a time.</summary>
internal interface IWordSource
{
    void Fill(Span<uint> words);

    void Save(BinaryWriter writer);

    void Restore(BinaryReader reader);
}
