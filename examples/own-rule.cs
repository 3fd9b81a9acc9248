#:package Nasch.Commands@0.2.0
#:property PublishAot=false
#:property Optimize=true

// A model of your own, with every command of the nasch tool:
//   dotnet run own-rule.cs -- kpz --vmax 2 --p 0.25 --density 0.3 --out runs/anticipation
using Nasch.Commands;
using Nasch.Models;

return CommandLine.Run(args, new Anticipation());

// Drivers count on the least that their leader will move, and so follow more closely than in NaSch.
internal sealed class Anticipation : Rule
{
    public override string Name => "anticipation";

    public override int NextSpeed(Car car, Model model, Dice dice)
    {
        int leaderWish = Math.Min(car.LeaderSpeed + 1, model.Vmax);
        int leaderAtLeast = Math.Max(Math.Min(leaderWish, car.LeaderGap) - 1, 0);
        int speed = Math.Min(car.Speed + 1, model.Vmax);
        speed = Math.Min(speed, car.Gap + leaderAtLeast);
        int dawdle = dice.Chance(model.P) ? 1 : 0;
        return Math.Max(speed - dawdle, 0);
    }
}
