using System.Runtime.CompilerServices;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models.SingleLane;

/// <summary>A single-lane rule for 512 cars at a time. <see cref="PlainChain"/> is its plain twin.</summary>
internal sealed unsafe class StripedKernel<TRule, TWord, TSpeed>(Model model, StreamKey key)
    where TRule : struct, ISlicedRule
    where TWord : struct, IWord<TWord>
    where TSpeed : struct, IBits<TSpeed, TWord>
{
    private readonly TSpeed vmax = TSpeed.Repeat(model.Vmax);
    private readonly BernoulliMasks<TWord> withP = new(model.P, key.For(Purpose.Slowdown));
    private readonly BernoulliMasks<TWord>? withP0 = TRule.UsesP0 ? new(model.P0, key.For(Purpose.SlowStart)) : null;

    private static int RowWords
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ((2 * TSpeed.Count) + StripedLane.UpperGapBits) * Plane.Words;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step(ulong* row, int rows)
    {
        while (rows > 0)
        {
            int batch = Math.Min(rows, withP.Ready);
            StepRows(row, withP.Take(batch), TRule.UsesP0 ? withP0!.Take(batch) : null, batch);
            row += batch * RowWords;
            rows -= batch;
        }
    }

    public void Save(BinaryWriter writer)
    {
        withP.Save(writer);
        withP0?.Save(writer);
    }

    public void Restore(BinaryReader reader)
    {
        withP.Restore(reader);
        withP0?.Restore(reader);
    }

    // Compiled apart from its callers, so that the JIT's whole inlining budget goes to this loop.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void StepRows(ulong* firstRow, ulong* slowdowns, ulong* slowStarts, int rows)
    {
        TSpeed limit = vmax;
        ulong* end = slowdowns + (rows * Plane.Words);
        for (int part = 0; part < Plane.Words; part += TWord.Count)
        {
            ulong* row = firstRow + part;
            for (ulong* slow = slowdowns + part; slow < end; slow += Plane.Words, row += RowWords)
            {
                TSpeed speed = TSpeed.Load(row);
                TSpeed gap = Move(row, speed, out TWord roomy);
                TWord second = TRule.UsesP0 ? TWord.Load(slowStarts + (slow - slowdowns)) : default;
                TSpeed.Store(
                    row,
                    TRule.NextSpeed(new Drivers<TWord, TSpeed>(speed, gap, roomy, limit), TWord.Load(slow), second));
            }
        }
    }

    /// <summary>Applies the last step's move to a row's gaps, and returns their low digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TSpeed Move(ulong* row, TSpeed speed, out TWord roomy)
    {
        ulong* low = row + (TSpeed.Count * Plane.Words),
            upper = low + (TSpeed.Count * Plane.Words);
        TSpeed change = TSpeed.Subtract(TSpeed.Load(row + RowWords), speed, out TWord closing);
        TSpeed gap = TSpeed.Add(TSpeed.Load(low), change, out TWord carry);
        TSpeed.Store(low, gap);

        TWord flip = carry ^ closing;
        roomy =
            Ripple(upper, ref flip, closing)
            | Ripple(upper + Plane.Words, ref flip, closing)
            | Ripple(upper + (2 * Plane.Words), ref flip, closing)
            | Ripple(upper + (3 * Plane.Words), ref flip, closing);
        return gap;
    }

    /// <summary>One digit of counting up, or down, in the lanes that flip.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TWord Ripple(ulong* plane, ref TWord flip, TWord down)
    {
        TWord old = TWord.Load(plane),
            digit = old ^ flip;
        TWord.Store(plane, digit);
        flip &= old ^ down;
        return digit;
    }
}
