namespace Nasch.Runs.Slurm;

/// <summary>One word for sbatch, read as sbatch reads it: --array=0-3, --arr=0-3 and -Ha0-3 are all --array.</summary>
internal static class SbatchOption
{
    // Short options that take no value, so that another may follow in the same word.
    private const string Switches = "HOsvW";

    private const string BreaksChain = "which would break the chain of stages";

    private static readonly (string Name, char? Letter, string Reason)[] Reserved =
    [
        ("--array", 'a', "since each stage has its own. Use --tasks, and --throttle to limit how many run at once"),
        ("--quiet", 'Q', "which hides the job numbers that chain the stages"),
        ("--signal", null, "which warns tasks of their time limit. Use --margin"),
        ("--test-only", null, "which submits nothing. Use --print"),
        ("--no-requeue", null, BreaksChain),
        ("--wrap", null, BreaksChain),
    ];

    public static string Checked(string option)
    {
        if (!option.StartsWith('-') || option.Trim('-').Length == 0)
        {
            throw new BadInputException(
                $"--sbatch takes one whole option, as in --sbatch=--constraint=avx512, not '{option}'.");
        }

        foreach ((string name, char? letter, string reason) in Reserved)
        {
            if (ValueOf(option, name, letter) is not null)
                throw new BadInputException($"--sbatch cannot pass on {name}, {reason}.");
        }

        return option;
    }

    /// <summary>The clusters that sbatch will choose from, and none for the local one.</summary>
    public static string[] Clusters(IEnumerable<string> options) =>
        (Last(options, "--clusters", 'M')
            ?? Environment.GetEnvironmentVariable("SLURM_CLUSTERS")
            ?? Environment.GetEnvironmentVariable("SBATCH_CLUSTERS")
            ?? "").Split(',', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The value that holds, if any of the options has this name.</summary>
    public static string? Last(IEnumerable<string> options, string name, char? letter = null) =>
        options.Select(option => ValueOf(option, name, letter)).LastOrDefault(value => value is not null);

    /// <summary>Null if the word is another option.</summary>
    private static string? ValueOf(string option, string name, char? letter)
    {
        if (option.StartsWith("--", StringComparison.Ordinal))
        {
            string[] parts = option.Split(['=', ' '], 2);
            return name.StartsWith(parts[0], StringComparison.Ordinal) ? parts.ElementAtOrDefault(1) ?? "" : null;
        }

        string rest = option[1..].TrimStart(Switches.ToCharArray());
        return rest.Length > 0 && rest[0] == letter ? rest[1..] : null;
    }
}
