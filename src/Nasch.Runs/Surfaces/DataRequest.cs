using Nasch.Runs.Arrays;
using Nasch.Runs.Tables;
using Nasch.Surfaces;

namespace Nasch.Runs.Surfaces;

/// <summary>Which way time runs in a table.</summary>
internal enum TimeAxis
{
    /// <summary>Each row is one time.</summary>
    Rows,

    /// <summary>Each column is one time.</summary>
    Columns,

    /// <summary>The rows are independent, and all at one time.</summary>
    None,
}

/// <summary>What the numbers in a row are, if they are a road.</summary>
internal enum Cars
{
    /// <summary>1 for a car, and 0 for an empty cell.</summary>
    Occupied,

    /// <summary>A car's speed, or a negative number or a gap for an empty cell.</summary>
    Speeds,

    /// <summary>The place of each car.</summary>
    Positions,

    /// <summary>Anything above 0 for a car, such as its number or its speed plus one.</summary>
    Marks,

    /// <summary>They are heights.</summary>
    None,
}

/// <summary>
/// What the user has said about the files of <c>nasch analyse</c>. Whatever is null is left to the data.
/// </summary>
internal sealed record DataRequest
{
    /// <summary>The array or the column that holds the data.</summary>
    public string? Dataset { get; init; }

    public DecimalMark? Decimal { get; init; }

    /// <summary>Lines at the top of a text file to ignore.</summary>
    public int SkipLines { get; init; }

    public double[]? Times { get; init; }

    /// <summary>The array or the column that holds the times.</summary>
    public string? TimesName { get; init; }

    public double? TimeStep { get; init; }

    public double? Spacing { get; init; }

    public TimeAxis? TimeAxis { get; init; }

    public Cars? Cars { get; init; }

    /// <summary>In the unit of the positions.</summary>
    public double? RingLength { get; init; }

    public bool IsPeriodic { get; init; }

    public SurfaceStart? Start { get; init; }

    /// <summary>Whether times in the file can be done without.</summary>
    public bool GivesTimes => Times is not null || TimeStep is not null;

    /// <summary>What --times names holds the times, and then nothing else does, whatever it is called.</summary>
    public Role RoleOf(Role byName, bool isNamedByTimes) =>
        isNamedByTimes ? Role.Time : TimesName is not null && byName == Role.Time ? Role.Aside : byName;
}
