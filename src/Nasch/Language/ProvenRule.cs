namespace Nasch.Language;

/// <summary>
/// A rule with all its constants, and its proof if one can be had. Without one, each step is checked.
/// </summary>
internal sealed class ProvenRule
{
    private readonly Lazy<IReadOnlyList<Outcome>?> furthest;

    /// <param name="name">Equal names mean equal rules.</param>
    /// <param name="kinds">By their numbers.</param>
    /// <param name="skipsProof">Whether none is wanted.</param>
    /// <param name="movesAlone">Whether all other vehicles stand while one moves, as in continuous time.</param>
    /// <exception cref="RuleTextException">With a situation in which it fails.</exception>
    public ProvenRule(string name, IReadOnlyList<BoundRule> kinds, bool skipsProof, bool movesAlone = false)
    {
        if (movesAlone && kinds[0].Text.Stages[0].OfType<Statement.Show>().FirstOrDefault() is { } shown)
        {
            throw new RuleTextException(shown.At, "in continuous time a vehicle decides alone, so it cannot read "
                + "what its leader works out. It can read lead_v, lead_gap and the leader's states.");
        }

        (Name, Kinds, furthest) = (name, kinds, new(FindFurthest));
        try
        {
            Proof = skipsProof ? null : new(kinds, movesAlone);
        }
        catch (TooLargeException limit)
        {
            Counterexample.Search(kinds);
            TooLarge = limit;
        }
    }

    public string Name { get; }

    public IReadOnlyList<BoundRule> Kinds { get; }

    public IReadOnlyList<StateField> States => Kinds[0].States;

    public Proof? Proof { get; }

    /// <summary>Why a proof that was wanted is missing.</summary>
    public TooLargeException? TooLarge { get; }

    /// <summary>The outcomes that give its <see cref="LongestMove"/>, if a few are shown to be enough.</summary>
    public IReadOnlyList<Outcome>? Furthest => furthest.Value;

    private IReadOnlyList<Outcome>? FindFurthest()
    {
        try
        {
            return Proof is not null && Kinds[0].Text.Stages.Count == 1 ? LongestMove.Outcomes(Kinds) : null;
        }
        catch (TooLargeException)
        {
            return null;
        }
    }
}
