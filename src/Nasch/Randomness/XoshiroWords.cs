using Nasch.Simd;

namespace Nasch.Randomness;

/// <summary>The fast kernels' generator as plain words: masks with p = 1/2 are its raw output.</summary>
internal sealed unsafe class XoshiroWords<TWord>(StreamKey key) : IWordSource
    where TWord : struct, IWord<TWord>
{
    private const int WordsPerPlane = Plane.Lanes / 32;

    private readonly BernoulliMasks<TWord> fair = new(0.5, key);

    public void Fill(Span<uint> words)
    {
        while (!words.IsEmpty)
        {
            int planes = Math.Min(fair.Ready, (words.Length + WordsPerPlane - 1) / WordsPerPlane);
            int count = Math.Min(planes * WordsPerPlane, words.Length);
            new ReadOnlySpan<uint>(fair.Take(planes), count).CopyTo(words);
            words = words[count..];
        }
    }

    public void Save(BinaryWriter writer) => fair.Save(writer);

    public void Restore(BinaryReader reader) => fair.Restore(reader);
}
