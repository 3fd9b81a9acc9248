using Nasch.Statistics;

namespace Nasch.Studies.Verdicts;

/// <summary>Whether S closes in on f_KPZ, from its distances at the last three usable times.</summary>
internal sealed class ShapeCheck(IReadOnlyList<StructureResult> usable)
{
    // Curves this close cannot be told apart in a figure. With more noise than twice that, a small distance is luck.
    private const double Collapsed = 0.08, MostNoise = 2 * Collapsed;
    private const double Errors = 3;

    private readonly StructureResult[] times = [.. usable.Where(time => time.Distance.IsKnown).TakeLast(3)];

    public bool Passes => HasCollapsed || Shrinks;

    /// <summary>Far off, and no nearer than before.</summary>
    public bool Fails => times.Length > 1 && Miss(Now).Value - (Errors * Now.Distance.Error) > Collapsed
        && Miss(Now).Value >= Miss(times[0]).Value - Now.Distance.Error;

    private StructureResult Now => times.Length > 0 ? times[^1] : usable[^1];

    private bool HasCollapsed => Now.NoiseDistance <= MostNoise && Miss(Now).Value <= Collapsed;

    /// <summary>The last time is the noisiest, so it need not show the fall itself. But it must not undo it.</summary>
    private bool Shrinks =>
        times.Skip(1).Any(later => Falls(times[0], later)) && !times.Any(other => Falls(Now, other));

    public override string ToString()
    {
        string before = times.Length > 1 ? Words.Of($"{times[0].Distance} at t = {times[0].Time}") : "";
        string finding = HasCollapsed ? "That is a collapse."
            : Shrinks ? $"It is closing in, from {before}."
            : Fails ? $"It is not closing in: it was {before}."
            : "That does not show whether it closes in.";
        return Words.Of($"At t = {Now.Time} the distance of S from f_KPZ is {Now.Distance}, ")
            + Words.Of($"of which noise alone would give {Now.NoiseDistance:G2}. {finding}");
    }

    private static bool Falls(StructureResult from, StructureResult to) =>
        Miss(from).Value - Miss(to).Value > Errors * (from.DistanceParts - to.DistanceParts).Total.Error;

    /// <summary>The distance without the noise, which adds to it as a square does.</summary>
    private static Estimate Miss(StructureResult time) => time.Distance with
    {
        Value = Math.Sqrt(Math.Max(Math.Pow(time.Distance.Value, 2) - Math.Pow(time.NoiseDistance, 2), 0)),
    };
}
