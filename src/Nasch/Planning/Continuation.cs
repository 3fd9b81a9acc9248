using Nasch.Engine;
using Nasch.Plans;
using Nasch.Randomness;

namespace Nasch.Planning;

/// <summary>How a chain sets out: its first state, the steps that it discards, and its random numbers.</summary>
internal readonly record struct ChainStart(StartPlan Start, long Relax, StreamKey Stream);

/// <summary>Takes a measurement further, and keeps all that it has measured.</summary>
internal static class Continuation
{
    // A pass that adds less than this share of the work is not worth a round.
    private const double LeastGain = 0.01;

    public static bool IsWorthwhile(double granted, double wanted) => wanted > (1 + LeastGain) * granted;

    /// <summary>A round after which the study has another part, of so many nominal seconds if any are left.</summary>
    public static Round FollowedBy(this Round round, Phase phase, double seconds) =>
        round with { Then = round.Then ?? phase, SecondsAhead = round.SecondsAhead + Math.Max(seconds, 0) };

    /// <summary>
    /// How a chain goes on in the next pass: from the state that it kept, at once. A chain that kept none begins
    /// again as it did before, with other random numbers.
    /// </summary>
    public static ChainStart Of(Series series, int chain, long relaxedBefore)
    {
        ChainPlan last = series.Last.Chains[chain];
        StreamKey stream = series.First.Chains[chain].Stream.For(Purpose.Pass, series.Passes.Count);
        return last.KeepAs is { } name
            ? new(new StartPlan.Kept(series.Last.Series, series.Last.Pass, name, null, series.Last.Attempt), 0, stream)
            : new(last.Start, relaxedBefore, stream);
    }

    /// <summary>
    /// The stages that bring a series to a number of realisations, and make each longer by a pass, if there is one.
    /// New realisations go through every pass, so they are what they would have been from the beginning.
    /// </summary>
    public static IReadOnlyList<Stage> Stages(Series series, int realisations, Stage? pass = null)
    {
        int wanted = Math.Max(realisations, series.Planned);
        IEnumerable<Stage> more = series.Passes.Where(_ => wanted > series.Planned).Select(earlier =>
            earlier with { FirstUnit = series.Planned, Units = wanted - series.Planned, Fingerprint = null });
        return pass is null
            ? [.. more]
            : [.. more, pass with { Attempt = series.First.Attempt, Pass = series.Passes.Count, Units = wanted }];
    }
}
