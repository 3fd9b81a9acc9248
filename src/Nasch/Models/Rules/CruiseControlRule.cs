using System.Runtime.CompilerServices;
using Nasch.Simd;

namespace Nasch.Models;

/// <summary>A car at top speed, with room to keep it, does not dawdle.</summary>
internal sealed class CruiseControlRule : Rule
{
    public override string Name => "cruise-control";

    public override int NextSpeed(Car car, Model model, Dice dice)
    {
        bool cruises = car.Speed == model.Vmax && car.Gap >= model.Vmax;
        return NaschRule.NextSpeed(car.Speed, car.Gap, model.Vmax, dice.Chance(cruises ? 0 : model.P));
    }

    public readonly struct Sliced : ISlicedRule
    {
        public static bool UsesP0 => false;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static TSpeed NextSpeed<TWord, TSpeed>(Drivers<TWord, TSpeed> cars, TWord withP, TWord withP0)
            where TWord : struct, IWord<TWord>
            where TSpeed : struct, IBits<TSpeed, TWord>
        {
            TSpeed speed = cars.Brake(cars.Accelerate(), out TWord braked);
            return Drivers<TWord, TSpeed>.Dawdle(speed, withP & (braked | TSpeed.Below(cars.Speed, cars.Vmax)));
        }
    }
}
