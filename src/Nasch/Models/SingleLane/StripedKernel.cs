using System.Runtime.CompilerServices;
using Nasch.Circuits;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models.SingleLane;

/// <summary>A single-lane rule for 512 cars at a time. <see cref="PlainChain"/> is its plain twin.</summary>
internal sealed unsafe class StripedKernel<TWord>
    where TWord : struct, IWord<TWord>
{
    private const int Rows = 0, FirstMask = 1, MostMasks = 2;

    private readonly BernoulliMasks<TWord>[] masks;
    private readonly RowKernel kernel;
    private readonly int rowWords;

    public StripedKernel(Model model, StripedLane lane, StreamKey key)
    {
        var withP = new BernoulliMasks<TWord>(model.P, key.For(Purpose.Slowdown));
        masks = model.UsesP0 ? [withP, new(model.P0, key.For(Purpose.SlowStart))] : [withP];
        kernel = RowKernel.Of<TWord>((model.Rule, model.Vmax), width => Wire(width, model, lane));
        rowWords = lane.RowWords;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step(ulong* row, int rows)
    {
        Unsafe.SkipInit(out Streams streams);
        for (int batch; rows > 0; rows -= batch, row += batch * rowWords)
        {
            batch = Math.Min(rows, masks[0].Ready);
            streams[Rows] = (nint)row;
            for (int mask = 0; mask < masks.Length; mask++)
                streams[FirstMask + mask] = (nint)masks[mask].Take(batch);
            kernel.Run((ulong**)&streams, batch);
        }
    }

    public void Save(BinaryWriter writer) => Array.ForEach(masks, source => source.Save(writer));

    public void Restore(BinaryReader reader) => Array.ForEach(masks, source => source.Restore(reader));

    /// <summary>Applies the last step's move to a row's gaps, and then chooses its speeds.</summary>
    private Circuit Wire(VectorWidth width, Model model, StripedLane lane)
    {
        int rowPlanes = lane.RowWords / Plane.Words, gapBits = rowPlanes - lane.SpeedBits;
        var circuit = new Circuit(width, [rowPlanes, .. masks.Select(_ => 1)]);
        Number speed = circuit.Read(Rows, 0, model.Vmax), leader = circuit.Read(Rows, rowPlanes, model.Vmax);
        Number before = circuit.Read(Rows, lane.SpeedBits, (1L << gapBits) - 1);
        Number gap = (before + (leader - speed)).Within(0, before.High);
        circuit.Write(Rows, lane.SpeedBits, gap, gapBits);
        Bit[] chances = [.. masks.Select((_, mask) => circuit.Read(FirstMask + mask, 0))];
        circuit.Write(Rows, 0, ((ISlicedRule)model.Rule).NextSpeed(new(speed, gap, model.Vmax, chances)), lane.SpeedBits);
        return circuit;
    }

    [InlineArray(FirstMask + MostMasks)]
    private struct Streams
    {
        private nint first;
    }
}
