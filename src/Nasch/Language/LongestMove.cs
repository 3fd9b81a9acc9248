using Nasch.Circuits;

namespace Nasch.Language;

/// <summary>One way for a rule's chances to fall.</summary>
/// <param name="Sites">Those that happen, as <see cref="RuleText.Chances"/> numbers them.</param>
internal sealed record Outcome(IReadOnlyList<int> Sites)
{
    public static Outcome NoneHappens { get; } = new([]);

    public bool Has(int site) => Sites.Contains(site);
}

/// <summary>
/// The longest move that a rule could make, over all outcomes of chance. There can be 2^32 of those, but a few are
/// enough: most rules go furthest under the same outcome in every situation.
/// </summary>
internal static class LongestMove
{
    public const int MostOutcomes = 64;

    /// <summary>
    /// Outcomes of which one gives the longest move in any situation. The first is that in which no chance happens, and
    /// each further one beats all before it somewhere.
    /// </summary>
    /// <exception cref="TooLargeException">It takes too many.</exception>
    public static IReadOnlyList<Outcome> Outcomes(params IReadOnlyList<BoundRule> kinds)
    {
        (CarsInARow cars, RuleText text) = (new(kinds), kinds[0].Text);
        int StreamOf(int site) => cars.Stream(0, CarsInARow.FirstToss + site);
        Number Move(Func<int, Bit> happens) =>
            new Gates(kinds, new(cars.Circuit, sense => cars.Sees(0, sense)), toss => happens(toss.Site))
                .Decide().Speed;

        Number any = Move(site => cars.Circuit.Read(StreamOf(site), 0)), longest = 0;
        Bit possible = cars.ArePossible(_ => true) & Number.Equal(any, cars.AnyMove(0)).IsTrue;
        List<Outcome> outcomes = [Outcome.NoneHappens];
        while (outcomes.Count <= MostOutcomes)
        {
            longest = Number.Max(longest, Move(site => outcomes[^1].Has(site)));
            Bit isLonger = possible & (any > longest).IsTrue;
            if (cars.Solve(solver => solver.Find(isLonger, cars.Stream(0, CarsInARow.MoveInput))) is not { } found)
                return outcomes;
            IEnumerable<int> sites = Enumerable.Range(0, text.Chances.Count);
            outcomes.Add(new([.. sites.Where(site => found.GetValueOrDefault(StreamOf(site)) != 0)]));
        }

        throw new TooLargeException(
            text.LastSet(Names.Speed), $"its longest move takes over {MostOutcomes} outcomes of chance to find");
    }
}
