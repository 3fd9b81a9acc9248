using System.Runtime.CompilerServices;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models.SingleLane;

/// <summary>Starts a rule's single-lane kernel with just enough digits for the model's speeds.</summary>
internal sealed class StripedChains<TRule>(Model model, Traffic start, StreamKey key) : IWordTask<IChain>
    where TRule : struct, ISlicedRule
{
    public IChain Run<TWord>()
        where TWord : struct, IWord<TWord> => Widen<TWord, OneBit<TWord>>();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private IChain Widen<TWord, TSpeed>()
        where TWord : struct, IWord<TWord>
        where TSpeed : struct, IBits<TSpeed, TWord> =>
        TSpeed.Count < StripedLane.BitsFor(model.Vmax)
            ? Widen<TWord, Wider<TSpeed, TWord>>()
            : new StripedChain<TRule, TWord, TSpeed>(model, start, key);
}
