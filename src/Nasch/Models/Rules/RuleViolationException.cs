namespace Nasch.Models;

/// <summary>A rule gave a speed out of range, or drove a car into or past its leader.</summary>
public sealed class RuleViolationException : InvalidOperationException
{
    internal RuleViolationException(Rule rule, string what)
        : base($"The rule '{rule.Name}' {what}.") { }

    internal static RuleViolationException OutOfRange(Model model, int oldSpeed, int gap, int speed) => new(
        model.Rule,
        Words.Of($"gave the speed {speed} to a car with speed {oldSpeed} and gap {gap}; ")
            + Words.Of($"speeds must be from 0 to vmax = {model.Vmax}"));
}
