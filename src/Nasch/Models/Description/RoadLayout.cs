namespace Nasch.Models;

/// <summary>How cars come onto an open road.</summary>
internal enum Boundary
{
    /// <summary>With probability α, a car at top speed appears on the first cell if that was empty.</summary>
    Simple,

    /// <summary>
    /// With probability α, a car at top speed approaches from just before the road, and drives on to it.
    /// </summary>
    Feeder,

    /// <summary>The exit leads back to the entry, so the number of cars is fixed.</summary>
    Ring,
}

/// <summary>A stop line just before a cell. A green begins at the step <c>Offset</c>.</summary>
internal sealed record Light(int Cell, int Green, int Red, int Offset = 0)
{
    public int Cycle => Green + Red;

    public bool IsRed(long step) => (((step - Offset) % Cycle) + Cycle) % Cycle >= Green;
}

/// <summary>The cells from <c>From</c> up to but not including <c>To</c>, with a p or a vmax of their own.</summary>
internal sealed record Stretch(int From, int To, double? P = null, int? Vmax = null)
{
    public Model Apply(Model model)
    {
        model = Vmax is { } vmax ? model.Locally(OwnKind.Vmax, vmax) : model;
        return P is { } p ? model.Locally(OwnKind.P, p) : model;
    }
}

/// <summary>Where a step leaves its cell empty, a car joins there with the probability <c>Rate</c>.</summary>
internal sealed record Ramp(int Cell, double Rate);

/// <summary>A probability that holds for some steps. A schedule is a list of these, which repeats.</summary>
internal sealed record Spell(int Steps, double Chance);

/// <summary>All that stands along an open road.</summary>
internal sealed record RoadLayout
{
    /// <summary>The most steps after which the lights and the schedules may repeat together.</summary>
    public const int LongestCycle = 1_000_000;

    public static RoadLayout Bare { get; } = new();

    public Boundary Boundary { get; init; }

    /// <summary>Null for each vehicle's top speed, which also caps it.</summary>
    public int? EntrySpeed { get; init; }

    public IReadOnlyList<Light> Lights { get; init; } = [];

    public IReadOnlyList<Stretch> Stretches { get; init; } = [];

    public IReadOnlyList<Ramp> Ramps { get; init; } = [];

    /// <summary>The cells that have an induction loop.</summary>
    public IReadOnlyList<int> Detectors { get; init; } = [];

    /// <summary>Empty where α is constant.</summary>
    public IReadOnlyList<Spell> AlphaSchedule { get; init; } = [];

    public IReadOnlyList<Spell> BetaSchedule { get; init; } = [];

    /// <summary>Whether α and β alone shape the traffic, so that it has a phase.</summary>
    public bool IsUniform => Boundary != Boundary.Ring
        && Lights.Count + Stretches.Count + Ramps.Count + AlphaSchedule.Count + BetaSchedule.Count == 0;

    /// <summary>The steps after which all repeats: 1 if nothing changes, and any larger number if too many.</summary>
    public int Cycle => (int)Lights.Select(light => (long)light.Cycle)
        .Concat([AlphaSchedule.Sum(spell => (long)spell.Steps), BetaSchedule.Sum(spell => (long)spell.Steps)])
        .Where(steps => steps > 0)
        .Aggregate(1L, (all, steps) => all > LongestCycle ? all
            : Math.Min(MathNet.Numerics.Euclid.LeastCommonMultiple(all, steps), LongestCycle + 1));
}
