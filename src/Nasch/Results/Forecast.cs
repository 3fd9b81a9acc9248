namespace Nasch.Studies;

/// <summary>What an undecided study expects to need for a verdict.</summary>
public sealed class Forecast
{
    internal Forecast(double time, double effort) => (Time, Effort) = (time, effort);

    /// <summary>The longest time t that it would have to sample.</summary>
    public double Time { get; }

    /// <summary>The <see cref="Job.Effort"/> that it would take in all.</summary>
    public double Effort { get; }

    /// <summary>Where the job gives the origins, the number that it would have to give.</summary>
    internal int? Origins { get; init; }

    /// <summary>
    /// Whether the sizes that the job gives stand in the way, so that it takes a new run without them.
    /// </summary>
    internal bool NeedsOtherSizes { get; init; }

    /// <summary>The forecast as a sentence.</summary>
    public override string ToString() => Words.Of($"Times up to {Time:G6} should decide, at about effort {Effort:G2}")
        + (NeedsOtherSizes ? ", in a new run that leaves the length, the times and the origins open." : ".");
}
