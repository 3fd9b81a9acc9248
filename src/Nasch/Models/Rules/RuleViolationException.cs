namespace Nasch.Models;

/// <summary>A rule gave a speed out of range, or drove a car into or past its leader.</summary>
public sealed class RuleViolationException : InvalidOperationException
{
    internal RuleViolationException(Rule rule, string what)
        : base($"The rule '{rule.Name}' {what}.") { }

    internal static RuleViolationException OutOfRange(Model model, Car car, int speed) => new(
        model.Rule,
        Words.Of($"gave the speed {speed} to a car with speed {car.Speed} and gap {car.Gap}; ")
            + Words.Of($"speeds must be from 0 to vmax = {model.Vmax}"));

    internal static RuleViolationException Collision(Rule rule, int gap, int move, int leaderMove) => new(
        rule,
        Words.Of($"broke exclusion: a car with gap {gap} moved {move} cells while its leader moved {leaderMove}, ")
            + "so one car would be lost under another or overtake it");
}
