using System.Runtime.CompilerServices;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models.TwoLane;

/// <summary>Starts the two-lane kernel whose counters are cheapest for the model's speeds.</summary>
internal sealed class TwoLaneChains(Model model, Traffic start, StreamKey key) : IWordTask<IChain>
{
    // Beyond this, unary counters gain nothing, and their types nest too deeply for the JIT to inline.
    private const int MaxUnaryVmax = 5;

    public IChain Run<TWord>()
        where TWord : struct, IWord<TWord> =>
        model.Vmax <= MaxUnaryVmax ? InUnary<TWord, UnaryDigit<TWord>>() : InBinary<TWord, OneBit<TWord>>();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private IChain InUnary<TWord, TSpeed>()
        where TWord : struct, IWord<TWord>
        where TSpeed : struct, ICounter<TSpeed, TWord> =>
        TSpeed.Digits < model.Vmax
            ? InUnary<TWord, Unary<TSpeed, TWord>>()
            : new TwoLaneChain<TWord, TSpeed>(model, start, key);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private IChain InBinary<TWord, TBits>()
        where TWord : struct, IWord<TWord>
        where TBits : struct, IBits<TBits, TWord> =>
        model.Vmax >> TBits.Count != 0
            ? InBinary<TWord, Wider<TBits, TWord>>()
            : new TwoLaneChain<TWord, Binary<TBits, TWord>>(model, start, key);
}
