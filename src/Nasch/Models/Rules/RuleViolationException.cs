using Nasch.Language;

namespace Nasch.Models;

/// <summary>A rule raised an error, gave a speed out of range, or drove a car into or past its leader.</summary>
public sealed class RuleViolationException : InvalidOperationException
{
    internal RuleViolationException(Rule rule, string what)
        : base($"The rule '{rule.Name}' {what}.") { }

    internal static RuleViolationException OutOfRange(Model model, Car car, int speed) => new(
        model.Rule,
        Words.Of($"gave the speed {speed} to a car with speed {car.Speed} and gap {car.Gap}; ")
            + Words.Of($"speeds must be from 0 to vmax = {model.Vmax}"));

    /// <summary>The cells are those of the fronts before the step.</summary>
    internal static RuleViolationException Collision(
        Rule rule, int gap, (int Cell, int Move) car, (int Cell, int Move) leader) => new(
        rule,
        Words.Of($"broke exclusion: a car with gap {gap} moved {car.Move} cells while its leader moved {leader.Move}, ")
            + "so one car would be lost under another or overtake it. "
            + Words.Of($"Before this collision the car was on cell {car.Cell}, and its leader on cell {leader.Cell}"));

    internal static RuleViolationException Fault(Rule rule, RuleTextException fault, BoundRule bound, int[] senses) =>
        new(rule, $"failed at {fault.Message} It happened at {Counterexample.Describe(bound, senses)}");
}
