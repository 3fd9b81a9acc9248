namespace Nasch.Models;

/// <summary>The rule of Nagel and Schreckenberg.</summary>
internal sealed class NaschRule : Rule
{
    public override string Name => "nasch";

    /// <summary>The paper's steps 1 to 3. Step 4 moves the car on by the result.</summary>
    public static int NextSpeed(int speed, int gap, int vmax, bool dawdles)
    {
        speed = Math.Min(speed + 1, vmax); // acceleration
        speed = Math.Min(speed, gap); // deceleration
        return Math.Max(speed - (dawdles ? 1 : 0), 0); // randomisation
    }

    public override int NextSpeed(Car car, Model model, Dice dice) =>
        NextSpeed(car.Speed, car.Gap, model.Vmax, dice.Chance(model.P));

    internal override SlicedRule Sliced(Model model) =>
        SlicedRule.Of(model, cars => Drivers.Dawdle(cars.SafeSpeed, cars.Coins[0]));
}
