using System.Runtime.CompilerServices;
using Nasch.Simd;

namespace Nasch.Models;

/// <summary>A car goes as fast as its gap allows, and dawdles only from the top speed.</summary>
internal sealed class FukuiIshibashiRule : Rule
{
    public override string Name => "fukui-ishibashi";

    public override int NextSpeed(Car car, Model model, Dice dice)
    {
        int speed = Math.Min(car.Gap, model.Vmax);
        return dice.Chance(speed == model.Vmax ? model.P : 0) ? speed - 1 : speed;
    }

    public readonly struct Sliced : ISlicedRule
    {
        public static bool UsesP0 => false;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static TSpeed NextSpeed<TWord, TSpeed>(Drivers<TWord, TSpeed> cars, TWord withP, TWord withP0)
            where TWord : struct, IWord<TWord>
            where TSpeed : struct, IBits<TSpeed, TWord>
        {
            TSpeed speed = cars.Brake(cars.Vmax, out TWord braked);
            return TSpeed.Decrement(speed, TWord.AndNot(withP, braked), out _);
        }
    }
}
