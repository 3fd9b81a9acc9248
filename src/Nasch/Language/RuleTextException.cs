namespace Nasch.Language;

/// <summary>
/// A fault in a rule's text. Its message names the place, the cause and, where there is one, a remedy.
/// </summary>
internal sealed class RuleTextException(Place at, string cause)
    : FormatException(Words.Of($"line {at.Line}, column {at.Column}: {cause}"))
{
    public Place At => at;

    public string Cause => cause;
}
