namespace Nasch.Observables;

/// <summary>Where the structure function and the current are sampled at one time.</summary>
/// <param name="Time">Steps from the origin.</param>
/// <param name="Shift">floor(v_col t): how far the characteristic has moved.</param>
/// <param name="Bin">Cells in a bin, a power of two.</param>
/// <param name="Reach">Bins on either side of the characteristic. It is even, and 0 where S is not wanted.</param>
internal sealed record LagGrid(int Time, long Shift, int Bin, int Reach)
{
    public int Lags => 2 * Reach;

    public bool HasStructure => Reach > 0;

    /// <summary>The normal mode that is counted, or null for all cars.</summary>
    public ModeWeights? Mode { get; init; }

    public string Name => Mode is null ? Words.Of($"t{Time}") : Words.Of($"mode{Mode.Number}/t{Time}");

    /// <summary>Bins that cover the ring; the last may reach round to the first.</summary>
    public int BinsOn(int length) => (length + Bin - 1) / Bin;

    /// <summary>The distance x at the centre of a lag.</summary>
    public long Distance(int lag) => Shift + ((long)(lag - Reach) * Bin);
}
