namespace Nasch.Language;

/// <summary>
/// A fault in a rule's text. Its message names the place, the cause and, where there is one, a remedy.
/// </summary>
internal class RuleTextException(Place at, string cause)
    : FormatException(Words.Of($"line {at.Line}, column {at.Column}: {cause}"))
{
    public Place At => at;

    public string Cause => cause;
}

/// <summary>A rule has outgrown the gates or their proof. It can still run car by car.</summary>
internal sealed class TooLargeException(Place at, string cause) : RuleTextException(at, cause);
