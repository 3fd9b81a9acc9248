using System.Runtime.CompilerServices;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models.Families.Symmetric;

/// <summary>
/// The <see cref="SsepRule"/> on whole words of cells. Bit x of a step's masks decides the bond after cell x.
/// </summary>
internal sealed unsafe class SlicedSsepChain<TWord> : SsepChain
    where TWord : struct, IWord<TWord>
{
    private const ulong EvenBits = 0x5555555555555555;

    private readonly BernoulliMasks<TWord> masks;
    private readonly int rows;

    // The cells, after one spare plane; and the bonds of the last row that lie within the road.
    private readonly PlaneBuffer buffer,
        lastBonds = new(1);
    private readonly ulong* cells;

    public SlicedSsepChain(Model model, Traffic start, StreamKey key)
        : base(start)
    {
        masks = new BernoulliMasks<TWord>(model.P, key.For(Purpose.Slowdown));
        rows = (start.Length + Plane.Lanes - 1) / Plane.Lanes;
        buffer = new PlaneBuffer(rows + 2);
        cells = buffer.Start + Plane.Words;
        for (int bond = 0; bond < (start.Length - 1) % Plane.Lanes; bond++)
            Plane.Set(lastBonds.Start, bond, true);
    }

    protected override void Run(long steps)
    {
        ulong[] road = Road.Occupied[0];
        road.CopyTo(new Span<ulong>(cells, road.Length));
        for (int last = Road.Length - 1; steps > 0; steps--)
        {
            if (SwapInnerBonds(last))
            {
                (road[0], road[last >> 6]) = (cells[0], cells[last >> 6]);
                Swap(last);
                (cells[0], cells[last >> 6]) = (road[0], road[last >> 6]);
            }
        }

        new Span<ulong>(cells, road.Length).CopyTo(road);
        GC.KeepAlive(buffer);
    }

    public override void SaveRandomState(BinaryWriter writer) => masks.Save(writer);

    public override void RestoreRandomState(BinaryReader reader) => masks.Restore(reader);

    /// <summary>Returns whether the bond after the last cell swaps in this step.</summary>
    private bool SwapInnerBonds(int last)
    {
        Sweep sweep = default;
        ulong* road = cells;
        for (int left = rows - 1, batch; left > 0; left -= batch, road += batch * Plane.Words)
        {
            batch = Math.Min(left, masks.Ready);
            sweep.Over(road, masks.Take(batch), batch);
        }

        // The last row, without the bonds beyond the road, and then an empty one to finish it.
        ulong* chosen = masks.Take(1),
            within = stackalloc ulong[2 * Plane.Words];
        for (int word = 0; word < Plane.Words; word++)
            (within[word], within[Plane.Words + word]) = (chosen[word] & lastBonds.Start[word], 0);
        sweep.Over(road, within, 2);
        return Plane.Get(chosen, last % Plane.Lanes);
    }

    /// <summary>
    /// Swaps a word's even bonds, then the odd bonds of the word before, whose last one reaches into it.
    /// </summary>
    private struct Sweep
    {
        private TWord pending,
            pendingBonds,
            movedBefore;

        [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
        public void Over(ulong* road, ulong* mask, int rows)
        {
            TWord even = TWord.Repeat(EvenBits),
                before = pending,
                oddBonds = pendingBonds,
                moved = movedBefore;
            for (ulong* end = mask + (rows * Plane.Words); mask < end; mask += TWord.Count, road += TWord.Count)
            {
                TWord chosen = TWord.Load(mask),
                    word = TWord.Load(road);
                TWord moving = (word ^ (word >>> 1)) & chosen & even;
                word = TWord.Xor(word, moving, moving << 1);

                moving = (before ^ ((before >>> 1) | (TWord.DropFirst(before, word) << 63))) & oddBonds;
                TWord.Store(
                    road - TWord.Count,
                    TWord.Xor(before, moving, (moving << 1) | (TWord.DropLast(moved, moving) >>> 63)));
                before = word;
                oddBonds = TWord.AndNot(chosen, even);
                moved = moving;
            }

            (pending, pendingBonds, movedBefore) = (before, oddBonds, moved);
        }
    }
}
