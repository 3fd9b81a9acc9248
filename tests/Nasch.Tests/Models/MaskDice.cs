using Nasch.Models;
using Nasch.Randomness;

namespace Nasch.Tests.Models;

/// <summary>
/// Dice that decide for each car as the fast kernel's masks do: the least draw for yes, the greatest for no.
/// </summary>
internal sealed class MaskDice(Model model, StreamKey key) : IWordSource
{
    private readonly StripedCoins withP = new(model.P, key.For(Purpose.Slowdown));
    private readonly StripedCoins withP0 = new(model.P0, key.For(Purpose.SlowStart));
    private Func<Traffic> before;

    public static IChain PlainTwin(Model model, Traffic start, StreamKey key)
    {
        var source = new MaskDice(model, key);
        var chain = new Nasch.Models.SingleLane.PlainChain(model, start, new Dice(source, Math.Max(start.Cars, 1)));
        source.before = chain.Capture;
        return chain;
    }

    // Each built-in rule draws once for each car, so this is called as a step begins.
    public void Fill(Span<uint> words)
    {
        bool[] moving = new bool[words.Length],
            standing = new bool[words.Length];
        withP.Toss(moving);
        withP0.Toss(standing);
        byte[] speeds = model.Rule == Rule.SlowToStart ? before().Lanes[0].Speeds : null;
        for (int car = 0; car < words.Length; car++)
            words[car] = (speeds?[car] == 0 ? standing[car] : moving[car]) ? 0 : uint.MaxValue;
    }

    public void Save(BinaryWriter writer) => throw new NotSupportedException();

    public void Restore(BinaryReader reader) => throw new NotSupportedException();
}
