using System.Runtime.CompilerServices;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models.Symmetric;

/// <summary>The <see cref="SsepRule"/> on whole words of cells. Bit x of a step's masks decides the bond after cell x.</summary>
internal sealed unsafe class SlicedSsepChain<TWord> : SsepChain
    where TWord : struct, IWord<TWord>
{
    private const ulong EvenBits = 0x5555555555555555;

    private readonly BernoulliMasks<TWord> masks;
    private readonly int rows;

    // The cells, with an empty plane beyond them; the bonds that lie within the road; and the odd bonds that may swap.
    private readonly PlaneBuffer cells, inner, oddBonds;

    public SlicedSsepChain(Model model, Traffic start, StreamKey key)
        : base(start)
    {
        masks = new BernoulliMasks<TWord>(model.P, key.For(Purpose.Slowdown));
        rows = (start.Length + Plane.Lanes - 1) / Plane.Lanes;
        (cells, inner, oddBonds) = (new(rows + 1), new(rows), new(rows));
        int bonds = start.Length - 1;
        inner.Words[..(bonds >> 6)].Fill(ulong.MaxValue);
        inner.Words[bonds >> 6] = (1UL << bonds) - 1;
    }

    public override void Advance(long steps)
    {
        ulong[] road = Road.Occupied[0];
        road.CopyTo(cells.Words);
        for (int last = Road.Length - 1; steps > 0; steps--)
        {
            bool closes = SwapEvenBonds(last);
            SwapOddBonds();
            if (closes)
            {
                (road[0], road[last >> 6]) = (cells.Start[0], cells.Start[last >> 6]);
                Swap(last);
                (cells.Start[0], cells.Start[last >> 6]) = (road[0], road[last >> 6]);
            }
        }

        cells.Words[..road.Length].CopyTo(road);
    }

    public override void SaveRandomState(BinaryWriter writer) => masks.Save(writer);

    public override void RestoreRandomState(BinaryReader reader) => masks.Restore(reader);

    /// <summary>Returns whether the bond after the last cell swaps in this step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SwapEvenBonds(int last)
    {
        TWord even = TWord.Repeat(EvenBits);
        ulong* road = cells.Start, within = inner.Start, odd = oddBonds.Start, mask = null;
        for (int left = rows, batch; left > 0; left -= batch)
        {
            batch = Math.Min(left, masks.Ready);
            mask = masks.Take(batch);
            for (ulong* end = mask + (batch * Plane.Words); mask < end; mask += TWord.Count)
            {
                TWord chosen = TWord.Load(mask) & TWord.Load(within), word = TWord.Load(road);
                TWord moving = (word ^ (word >>> 1)) & chosen & even;
                TWord.Store(road, TWord.Xor(word, moving, moving << 1));
                TWord.Store(odd, TWord.AndNot(chosen, even));
                road += TWord.Count;
                within += TWord.Count;
                odd += TWord.Count;
            }
        }

        return Plane.Get(mask - Plane.Words, last % Plane.Lanes);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SwapOddBonds()
    {
        TWord movedBefore = default;
        ulong* odd = oddBonds.Start;
        for (ulong* road = cells.Start, end = road + (rows * Plane.Words); road < end; road += TWord.Count, odd += TWord.Count)
        {
            TWord word = TWord.Load(road), following = TWord.DropFirst(word, TWord.Load(road + TWord.Count));
            TWord moving = (word ^ ((word >>> 1) | (following << 63))) & TWord.Load(odd);
            TWord.Store(road, TWord.Xor(word, moving, (moving << 1) | (TWord.DropLast(movedBefore, moving) >>> 63)));
            movedBefore = moving;
        }
    }
}
