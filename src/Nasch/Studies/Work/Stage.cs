using Nasch.Observables;

namespace Nasch.Studies;

/// <summary>The stages that a study may have, in the order in which they run.</summary>
internal enum Phase
{
    Search,
    Pilot,
    Coefficients,
    Relaxation,
    Sampling,
}

/// <summary>Independent units of equal cost, each a pure function of its number.</summary>
internal sealed class Stage(Phase phase, int units, Func<int, IReadOnlyList<Leg>> legsOf)
{
    public Phase Phase => phase;

    /// <summary>The sums of each unit, filled in by whoever runs them.</summary>
    public Sums?[] Results { get; } = new Sums?[units];

    /// <summary>What result files call the sums, or null where they only choose sizes or starts.</summary>
    public string? SumsName { get; init; } = phase is Phase.Coefficients or Phase.Sampling ? Words.Name(phase) : null;

    /// <summary>
    /// The numbers needed to read the sums. <c>t100/bin</c> tells of those under t100; a repeated name makes a list.
    /// </summary>
    public IReadOnlyList<(string Name, long Value)> Legend { get; init; } = [];

    public double UnitSeconds { get; } = legsOf(0).Sum(leg => leg.Seconds);

    public double Seconds => UnitSeconds * Results.Length;

    public bool IsDone => Array.TrueForAll(Results, sums => sums is not null);

    /// <summary>The sums that are there so far, in unit order.</summary>
    public IReadOnlyList<Sums> Finished => [.. Results.OfType<Sums>()];

    public IReadOnlyList<Leg> LegsOf(int unit) => legsOf(unit);

    public Unit Start(int unit) => new(legsOf(unit));
}
