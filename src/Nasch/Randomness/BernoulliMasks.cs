using System.Runtime.CompilerServices;
using Nasch.Circuits;
using Nasch.Simd;

namespace Nasch.Randomness;

/// <summary>
/// An endless row of planes whose bits are independently 1 with probability p. They are made a block at a time from
/// 16 generators, so the sequence is the same for every word.
/// </summary>
internal sealed unsafe class BernoulliMasks<TWord> : IRandomState
    where TWord : struct, IWord<TWord>
{
    public const int BlockPlanes = 64;
    private const int BlockBits = BlockPlanes * Plane.Lanes;
    private const int StatePlanes = 8;

    // The fair planes for so many pairs stay in the first-level cache.
    private const int PairsAtOnce = 8;

    private readonly MaskRecipe recipe;
    private readonly Pairs? pairs;
    private readonly double[] dartCountCdf;
    private readonly RandomStream darts;

    // The generators' state, then the current block.
    private readonly PlaneBuffer buffer = new(StatePlanes + BlockPlanes);
    private readonly ulong* block;
    private int used = BlockPlanes;

    public BernoulliMasks(double p, StreamKey key)
    {
        recipe = MaskRecipe.For(p);
        if (key.PairsMasks && PairRecipe.For(p) is { } pair)
        {
            IEnumerable<(int, PoissonCounts)> thrown = pair.DartChances().Index().Where(one => one.Item > 0)
                .Select(one => (one.Index, new PoissonCounts(MaskRecipe.MeanDarts(BlockBits / 2, one.Item))));
            pairs = new(pair.Digits, RowKernel.Of<TWord>(pair, pair.Gates), [.. thrown]);
        }

        dartCountCdf = recipe.DartCountCdf(BlockBits);
        darts = new RandomStream(key.For(Purpose.Darts));
        key.For(Purpose.Digits).Fill(buffer.Words[..(StatePlanes * Plane.Words)]);
        block = buffer.Start + (StatePlanes * Plane.Words);
    }

    /// <summary>How many planes <see cref="Take"/> can hand out at once: at least one.</summary>
    public int Ready
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => BlockPlanes - (used & (BlockPlanes - 1));
    }

    /// <summary>The next planes, at most <see cref="Ready"/> of them, good until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong* Take(int planes)
    {
        if (used == BlockPlanes)
            Refill();
        ulong* first = block + (used * Plane.Words);
        used += planes;
        return first;
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(used);
        writer.WriteAll<ulong>(buffer.Words);
        darts.Save(writer);
    }

    public void Restore(BinaryReader reader)
    {
        used = reader.ReadInt32();
        reader.ReadAll(buffer.Words);
        darts.Restore(reader);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Refill()
    {
        used = 0;
        if (pairs is not null)
        {
            DrawPairs(pairs);
            return;
        }

        if (recipe.Digits == 0)
            new Span<ulong>(block, BlockPlanes * Plane.Words).Fill(recipe.Numerator == 0 ? 0 : ulong.MaxValue);
        else if (recipe.Digits == 1)
            DrawFair(buffer.Start, block, BlockPlanes);
        else
            DrawDigits(buffer.Start, block, recipe.Digits, recipe.Numerator);
        if (recipe.HitChance > 0)
            ThrowDarts();
    }

    // From the lowest digit up, a fair word is ORed in for a 1 and ANDed in for a 0: either halves the distance
    // of the probability from that digit. Two sets of generators take turns, since one alone waits on itself.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DrawDigits(ulong* state, ulong* block, int digits, int numerator)
    {
        for (int part = 0; part < Plane.Words; part += TWord.Count)
        {
            var even = new Xoshiro<TWord>(state + part, Plane.Words);
            var odd = new Xoshiro<TWord>(state + part + (4 * Plane.Words), Plane.Words);
            ulong* end = block + (BlockPlanes * Plane.Words);
            for (ulong* mask = block + part; mask < end; mask += 2 * Plane.Words)
            {
                TWord first = even.Next(), second = odd.Next();
                for (int rest = (numerator | (1 << digits)) >> 1; rest > 1; rest >>= 1)
                {
                    TWord a = even.Next(), b = odd.Next();
                    if ((rest & 1) != 0)
                    {
                        first |= a;
                        second |= b;
                    }
                    else
                    {
                        first &= a;
                        second &= b;
                    }
                }

                TWord.Store(mask, first);
                TWord.Store(mask + Plane.Words, second);
            }

            even.Store(state + part, Plane.Words);
            odd.Store(state + part + (4 * Plane.Words), Plane.Words);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private void ThrowDarts()
    {
        double uniform = darts.NextDouble();
        int count = 0;
        for (int beyond = dartCountCdf.Length - 1; count < beyond;)
        {
            int middle = (count + beyond) >> 1;
            if (uniform < dartCountCdf[middle])
                beyond = middle;
            else
                count = middle + 1;
        }

        // Each random word holds four places.
        ulong* words = stackalloc ulong[(count + 3) / 4];
        darts.Fill(new(words, (count + 3) / 4));
        uint* bits = (uint*)block;
        ushort* place = (ushort*)words, end = place + count;
        if (recipe.DartsSet)
        {
            for (; place < end; place++)
                bits[(*place & (BlockBits - 1u)) >> 5] |= 1u << *place;
        }
        else
        {
            for (; place < end; place++)
                bits[(*place & (BlockBits - 1u)) >> 5] &= uint.RotateLeft(~1u, *place);
        }
    }

    /// <summary>As <see cref="DrawDigits"/> at p = 1/2, without its inner loop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void DrawFair(ulong* state, ulong* planes, int count)
    {
        for (int part = 0; part < Plane.Words; part += TWord.Count)
        {
            var even = new Xoshiro<TWord>(state + part, Plane.Words);
            var odd = new Xoshiro<TWord>(state + part + (4 * Plane.Words), Plane.Words);
            for (ulong* word = planes + part, end = planes + (count * Plane.Words); word < end; word += 2 * Plane.Words)
            {
                TWord.Store(word, even.Next());
                TWord.Store(word + Plane.Words, odd.Next());
            }

            even.Store(state + part, Plane.Words);
            odd.Store(state + part + (4 * Plane.Words), Plane.Words);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private void DrawPairs(Pairs how)
    {
        ulong* fair = stackalloc ulong[((PairsAtOnce * how.Digits) + 1) * Plane.Words];
        ulong** streams = stackalloc ulong*[] { (ulong*)(((nuint)fair + 63) & ~(nuint)63), block };
        for (int pair = 0; pair < BlockPlanes / 2; pair += PairsAtOnce, streams[1] += 2 * PairsAtOnce * Plane.Words)
        {
            DrawFair(buffer.Start, streams[0], PairsAtOnce * how.Digits);
            how.Gates.Run(streams, PairsAtOnce);
        }

        foreach ((int outcome, PoissonCounts counts) in how.Darts)
            ThrowAtPairs((int)counts.Of(darts.NextBits()), outcome < 2 ? ~0u : 0, outcome is 1 or 2 ? ~0u : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private void ThrowAtPairs(int count, uint first, uint second)
    {
        // A place is any bit of the block, with that digit cleared which tells the two masks of a pair apart.
        const int ToSecond = Plane.Lanes / 32;
        ulong* words = stackalloc ulong[(count + 3) / 4];
        darts.Fill(new(words, (count + 3) / 4));
        uint* bits = (uint*)block;
        for (ushort* place = (ushort*)words, end = place + count; place < end; place++)
        {
            uint* own = bits + ((*place & (BlockBits - 1u - Plane.Lanes)) >> 5);
            uint bit = 1u << *place;
            own[0] = (own[0] & ~bit) | (first & bit);
            own[ToSecond] = (own[ToSecond] & ~bit) | (second & bit);
        }
    }

    /// <summary>A <see cref="PairRecipe"/>, ready to run.</summary>
    private sealed record Pairs(int Digits, RowKernel Gates, (int Outcome, PoissonCounts Counts)[] Darts);
}
