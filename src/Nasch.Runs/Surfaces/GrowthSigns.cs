namespace Nasch.Runs.Surfaces;

/// <summary>
/// Which way time runs in a table of heights. A surface roughens along time, and independent profiles do not. One that
/// is rough from the start still grows along time, or changes with a lower exponent than it has in space. Rows for
/// times are the custom, so columns need more evidence.
/// </summary>
internal sealed class GrowthSigns(Sketch sketch)
{
    private const int Rows = 0, Columns = 1;
    private const string Roughens = "the surface roughens that way", Grows = "the heights only grow that way";
    private const string Slower = "the heights change with a lower exponent that way";

    // The exponents of a surface in time and in space differ by 1/6 or more.
    private const double ClearlyLower = 0.1;

    // Values of Sketch.Trend.
    private const double Rises = 0.3, NeverFalls = 0.98;

    private readonly bool[] pinned = Each(sketch.IsPinned), ordered = Each(sketch.IsOrdered);
    private readonly double[] trends = Each(sketch.Trend), exponents = Each(sketch.Exponent);

    /// <summary>Null if the numbers do not tell.</summary>
    public Way? Find()
    {
        if (!sketch.Numbers.Distinct().Skip(1).Any())
            return Way.TimeAlong(Rows, "");

        double[] roughening = Each(axis => pinned[axis] ? 0 : sketch.Roughening(axis));
        bool[] roughens = Each(axis => roughening[axis] > Sketch.Clear);
        bool[] grows = Each(axis => !pinned[axis] && trends[axis] > NeverFalls);
        if (roughens is [true, false])
            return Way.TimeAlong(Rows, Roughens);
        if (roughens is [false, true])
            return grows[Columns] || !MayBeSumsAlongRows() ? Way.TimeAlong(Columns, Roughens) : null;
        if (grows is [true, false])
            return Way.TimeAlong(Rows, Grows);
        if (grows is [false, true])
            return IsSlower(Rows) ? null : Way.TimeAlong(Columns, Grows);

        // Positions that do not wrap rise both ways. Cars stand, but never share a place.
        if (grows is [true, true])
            return Only(axis => sketch.Steps(axis).Contains(0), Grows);
        if (ordered[Rows] != ordered[Columns])
            return new(ordered[Rows] ? Rows : Columns, false, "neighbouring ones are no more alike than any others");
        if (ordered[Rows] && pinned[Rows] != pinned[Columns])
            return Only(axis => !pinned[axis], "the other axis is held at both ends");
        if (IsSlower(Columns) && exponents[Columns] > ClearlyLower && IsRandomWalk(Rows))
            return Way.TimeAlong(Columns, Slower);

        // A small table shows each sign only weakly.
        if (roughening[Rows] > Math.Max(Sketch.Clear / 2, roughening[Columns] + 1))
            return Way.TimeAlong(Rows, Roughens);
        bool leansToRows = ordered[Rows] && exponents[Columns] - exponents[Rows] > ClearlyLower / 2;
        return leansToRows ? Way.TimeAlong(Rows, Slower) : null;
    }

    private static T[] Each<T>(Func<int, T> sign) => [sign(Rows), sign(Columns)];

    private static Way? Only(Func<int, bool> isTime, string reason) =>
        isTime(Rows) == isTime(Columns) ? null : Way.TimeAlong(isTime(Rows) ? Rows : Columns, reason);

    private bool IsSlower(int axis) => ordered[axis] && exponents[1 - axis] - exponents[axis] > ClearlyLower;

    private bool IsRandomWalk(int axis) => Math.Abs(exponents[axis] - 0.5) < ClearlyLower;

    /// <summary>Those widen from their first place on too, whether of random steps or of the cars on a road.</summary>
    private bool MayBeSumsAlongRows() =>
        sketch.HasTwoSteps(Columns) || (trends[Columns] < Rises && (!ordered[Rows] || IsSlower(Rows)));
}
