namespace Nasch.Studies;

/// <summary>A job that cannot be run as it stands.</summary>
public sealed class InvalidJobException : ArgumentException
{
    internal InvalidJobException(string key, string problem)
        : base($"{key} {problem}")
    {
        Key = key;
        Problem = problem;
    }

    /// <summary>The setting at fault, as a job file spells it: <c>density</c>, <c>p_change</c>.</summary>
    public string Key { get; }

    /// <summary>The rest of the sentence that begins with the key, for callers who spell keys their own way.</summary>
    internal string Problem { get; }
}
