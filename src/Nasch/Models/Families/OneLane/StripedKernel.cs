using System.Runtime.CompilerServices;
using Nasch.Circuits;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models.Families.OneLane;

/// <summary>One step of a single-lane rule for 512 cars at a time.</summary>
internal sealed unsafe class StripedKernel<TWord>
    where TWord : struct, IWord<TWord>
{
    private readonly StripedLane lane;
    private readonly BernoulliMasks<TWord>[] coins;
    private readonly RowKernel? moving;
    private readonly RowKernel deciding;
    private readonly nint[] streams;

    // The planes that a follower reads of its leader: before the move, and after it.
    private readonly int[] shownFirst, shownThen;

    public StripedKernel(SlicedRule rule, StripedLane lane, StreamKey key)
    {
        this.lane = lane;
        RowLayout layout = lane.Layout;
        coins = [.. rule.Coins.Select(coin => new BernoulliMasks<TWord>(coin.P, coin.Stream(key)))];
        streams = new nint[1 + coins.Length];
        deciding = RowKernel.Of<TWord>((rule.Name, layout.UnitBits), layout.Deciding);
        if (layout.ShownGapBits > 0)
            moving = RowKernel.Of<TWord>((rule.Name, layout.UnitBits, nameof(moving)), layout.Moving);
        shownFirst =
        [
            .. Enumerable.Range(0, layout.SpeedBits),
            .. Enumerable.Range(layout.FirstOfMemory, layout.MemoryBits),
            .. Enumerable.Range(layout.FirstOfKind, rule.KindDigits),
        ];
        shownThen = [.. Enumerable.Range(layout.FirstOfShownGap, layout.ShownGapBits)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step()
    {
        ulong* row = lane.FirstRow;
        fixed (nint* first = streams)
        {
            CloseRing(shownFirst);
            if (moving is not null)
            {
                first[RowLayout.Rows] = (nint)row;
                moving.Run((ulong**)first, lane.Rows);
                CloseRing(shownThen);
            }

            for (int rows = lane.Rows, batch; rows > 0; rows -= batch, row += batch * lane.RowWords)
            {
                // All coins are taken in step, so they have equally many planes ready.
                batch = coins.Length == 0 ? rows : Math.Min(rows, coins[0].Ready);
                nint* stream = first;
                *stream = (nint)row;
                foreach (BernoulliMasks<TWord> coin in coins)
                    *++stream = (nint)coin.Take(batch);
                deciding.Run((ulong**)first, batch);
            }
        }
    }

    public void Save(BinaryWriter writer) => Array.ForEach(coins, coin => coin.Save(writer));

    public void Restore(BinaryReader reader) => Array.ForEach(coins, coin => coin.Restore(reader));

    /// <summary>
    /// The last car of each stripe follows the first car of the next: puts its planes where it looks.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CloseRing(int[] planes)
    {
        nint rowWords = lane.RowWords, toLastRow = (lane.Rows - 1) * rowWords;
        ulong* firstRow = lane.FirstRow, ghosts = lane.Ghosts;
        int cars = lane.Cars;
        foreach (int plane in planes)
        {
            ulong* first = firstRow + (plane * Plane.Words), last = first + toLastRow;
            for (int part = 0; part < Plane.Words; part += TWord.Count)
            {
                TWord leaders = Plane.FromNextLane<TWord>(first, part);
                TWord.Store(last + part, TWord.Select(TWord.Load(ghosts + part), leaders, TWord.Load(last + part)));
                TWord.Store(last + part + rowWords, leaders);
            }

            // The spare stripes of a short line are a full ring of their own, where no gap can grow.
            if (cars < Plane.Lanes)
            {
                Plane.Set(last + rowWords, Plane.Lanes - 1, Plane.Get(first, cars));
                Plane.Set(last + rowWords, cars - 1, Plane.Get(first, 0));
            }
        }
    }
}
