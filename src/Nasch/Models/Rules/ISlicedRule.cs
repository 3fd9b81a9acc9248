using System.Runtime.CompilerServices;
using Nasch.Simd;

namespace Nasch.Models;

/// <summary>What 512 drivers see, digit by digit.</summary>
/// <param name="Speed">The last speed.</param>
/// <param name="Gap">The low digits of the gap.</param>
/// <param name="Roomy">Where the gap has higher digits too, and so exceeds any speed.</param>
/// <param name="Vmax">The top speed.</param>
internal readonly record struct Drivers<TWord, TSpeed>(TSpeed Speed, TSpeed Gap, TWord Roomy, TSpeed Vmax)
    where TWord : struct, IWord<TWord>
    where TSpeed : struct, IBits<TSpeed, TWord>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TSpeed Accelerate() => TSpeed.Increment(Speed, TSpeed.Below(Speed, Vmax), out _);

    /// <summary>The lesser of a speed and the gap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TSpeed Brake(TSpeed speed, out TWord braked)
    {
        TSpeed.Subtract(Gap, speed, out TWord tooClose);
        braked = TWord.AndNot(tooClose, Roomy);
        return TSpeed.Select(braked, Gap, speed);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TSpeed Dawdle(TSpeed speed, TWord where) =>
        TSpeed.Decrement(speed, where & TSpeed.NonZero(speed), out _);
}

/// <summary>The bit-parallel twin of a built-in <see cref="Rule"/>.</summary>
internal interface ISlicedRule
{
    /// <summary>Whether it needs a second mask, set with probability p0.</summary>
    static abstract bool UsesP0 { get; }

    static abstract TSpeed NextSpeed<TWord, TSpeed>(Drivers<TWord, TSpeed> cars, TWord withP, TWord withP0)
        where TWord : struct, IWord<TWord>
        where TSpeed : struct, IBits<TSpeed, TWord>;
}
