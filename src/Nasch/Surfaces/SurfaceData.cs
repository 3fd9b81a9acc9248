namespace Nasch.Surfaces;

/// <summary>How a surface began.</summary>
internal enum SurfaceStart
{
    /// <summary>With no roughness, at t = 0. Its width is measured.</summary>
    Flat,

    /// <summary>Rough already. The change of height along the characteristic is measured, from many origins.</summary>
    Stationary,
}

/// <summary>
/// Independent realisations of one surface, each a row of heights for every time. They are read twice.
/// </summary>
/// <param name="Width">The places in a row.</param>
/// <param name="Realisations">Each gives its rows in order, with NaN for a gap.
/// A row is good until the next is asked for.</param>
internal sealed record SurfaceData(int Width, IReadOnlyList<IEnumerable<double[]>> Realisations)
{
    /// <summary>One for each row. Without them, rows are <see cref="TimeStep"/> apart.</summary>
    public IReadOnlyList<double>? Times { get; init; }

    /// <summary>Null for 1, if the rows look evenly spaced.</summary>
    public double? TimeStep { get; init; }

    /// <summary>False where each realisation is a single row, at a time that is not known.</summary>
    public bool HasTime { get; init; } = true;

    public double Spacing { get; init; } = 1;

    public bool IsPeriodic { get; init; }

    /// <summary>
    /// False where each row is known only up to a constant, as for heights that come from occupied cells.
    /// </summary>
    public bool HasLevels { get; init; } = true;

    /// <summary>Null to tell it from the data.</summary>
    public SurfaceStart? Start { get; init; }
}

/// <summary>Data that cannot be analysed. The message names the cause.</summary>
/// <param name="realisation">The one at fault, from 0.</param>
/// <param name="message">A sentence about it, without its subject.</param>
internal sealed class SurfaceException(int realisation, string message) : Exception(message)
{
    public int Realisation => realisation;
}
