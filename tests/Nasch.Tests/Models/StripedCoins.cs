using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Tests.Models;

/// <summary>Hands a plain rule the very decisions that a fast kernel reads from its masks.</summary>
internal sealed unsafe class StripedCoins(double p, StreamKey key) : ICoins
{
    private readonly BernoulliMasks<Word64> masks = new(p, key);

    public void Toss(Span<bool> outcomes)
    {
        int shortRows = outcomes.Length / Plane.Lanes, longStripes = outcomes.Length % Plane.Lanes;
        for (int row = 0; row * Plane.Lanes < outcomes.Length; row++)
        {
            ulong* mask = masks.Take(1);
            for (int stripe = 0; stripe < (row < shortRows ? Plane.Lanes : longStripes); stripe++)
                outcomes[(stripe * shortRows) + Math.Min(stripe, longStripes) + row] = Plane.Get(mask, stripe);
        }
    }

    public void Save(BinaryWriter writer) => masks.Save(writer);

    public void Restore(BinaryReader reader) => masks.Restore(reader);
}
