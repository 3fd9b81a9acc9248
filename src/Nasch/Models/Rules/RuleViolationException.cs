namespace Nasch.Models;

/// <summary>A rule gave a speed out of range, or drove a car into or past its leader.</summary>
public sealed class RuleViolationException : InvalidOperationException
{
    internal RuleViolationException(Rule rule, string what)
        : base($"The rule '{rule.Name}' {what}.") { }
}
