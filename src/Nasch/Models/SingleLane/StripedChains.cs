using System.Runtime.CompilerServices;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models.SingleLane;

/// <summary>Starts the single-lane kernel that has just enough digits for the model's speeds.</summary>
internal sealed class StripedChains(Model model, Traffic start, StreamKey key) : IWordTask<IChain>
{
    public IChain Run<TWord>()
        where TWord : struct, IWord<TWord> => Widen<TWord, OneBit<TWord>>();

    [MethodImpl(MethodImplOptions.NoInlining)]
    private IChain Widen<TWord, TSpeed>()
        where TWord : struct, IWord<TWord>
        where TSpeed : struct, IBits<TSpeed, TWord> =>
        TSpeed.Count < StripedLane.BitsFor(model.Vmax)
            ? Widen<TWord, Wider<TSpeed, TWord>>()
            : new StripedChain<TWord, TSpeed>(model, start, key);
}
