using System.Runtime.CompilerServices;
using Nasch.Simd;

namespace Nasch.Models;

/// <summary>Velocity-dependent randomisation: a car that stood in the last step dawdles with probability p0.</summary>
internal sealed class SlowToStartRule : Rule
{
    public override string Name => "slow-to-start";

    public override int NextSpeed(Car car, Model model, Dice dice) =>
        NaschRule.NextSpeed(car.Speed, car.Gap, model.Vmax, dice.Chance(car.Speed == 0 ? model.P0 : model.P));

    public readonly struct Sliced : ISlicedRule
    {
        public static bool UsesP0 => true;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static TSpeed NextSpeed<TWord, TSpeed>(Drivers<TWord, TSpeed> cars, TWord withP, TWord withP0)
            where TWord : struct, IWord<TWord>
            where TSpeed : struct, IBits<TSpeed, TWord>
        {
            TSpeed speed = cars.Brake(cars.Accelerate(), out _);
            return Drivers<TWord, TSpeed>.Dawdle(speed, TWord.Select(TSpeed.NonZero(cars.Speed), withP, withP0));
        }
    }
}
