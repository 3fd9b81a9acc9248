namespace Nasch.Samples;

/// <summary>A table after the search for whatever would make a test of it misleading.</summary>
internal sealed class ScreenedSamples
{
    // A bin beyond a histogram's end that should hold this many samples is not empty by chance.
    private const double ManyBeyond = 20;

    private readonly List<string> notes = [], warnings = [], doubts = [];

    /// <param name="table">The samples.</param>
    /// <param name="options">What the user knows about them.</param>
    /// <param name="columns">What to call each column, if not by its place.</param>
    public ScreenedSamples(SampleTable table, SampleOptions options, IReadOnlyList<string>? columns = null)
    {
        Table = table;
        if (table.IsHistogram)
        {
            ScreenHistogram();
            return;
        }

        DropBurnIn(options.BurnIn);
        if (!Table.HasShape)
            return;

        bool sorted = Table.IsSorted;
        if (sorted)
            warnings.Add("The values are sorted, which hides any correlation. They are taken to be independent.");
        Independent = sorted || options.Independent;
        if (!Independent)
            SeekMixture(options.BurnIn is null, columns);
        Table = Table.Trimmed();
        if (!options.KeepRepeats)
            MergeRepeats();
        if (!Independent && Table.HasShape)
            Arrange();
    }

    /// <summary>What is left to compare. It may have no <see cref="SampleTable.HasShape"/>.</summary>
    public SampleTable Table { get; private set; }

    /// <summary>Whether the order of the samples is to be ignored.</summary>
    public bool Independent { get; }

    /// <summary>The <see cref="DistantCorrelation.Reach"/>.</summary>
    public int Reach { get; private set; }

    /// <summary>The rows and columns that were dropped at the start.</summary>
    public Transient BurnIn { get; private set; } = new(0, 0);

    /// <summary>How many values were counted as copies of others.</summary>
    public long Copies { get; private set; }

    /// <summary>Sentences that say what was done to the samples.</summary>
    public IReadOnlyList<string> Notes => notes;

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>Warnings that rule out a test.</summary>
    public IReadOnlyList<string> Doubts => doubts;

    private void ScreenHistogram()
    {
        warnings.Add("A histogram hides any correlation between its samples. They are taken to be independent.");
        double[] counts = Table.Weights!;
        if (counts.Length > 2 && (IsCut(counts[0], counts[1]) || IsCut(counts[^1], counts[^2])))
        {
            warnings.Add(
                "The histogram ends in a well-filled bin, so a tail may be cut off or heaped there. "
                + "That alone can reject a law.");
        }

        Table = Table.Select([.. Enumerable.Range(0, counts.Length).Where(bin => counts[bin] > 0)], [0]);

        static bool IsCut(double end, double inner) => end * Math.Min(1, end / inner) > ManyBeyond;
    }

    private void DropBurnIn(int? rows)
    {
        if (rows == 0 || !Table.HasShape)
            return;
        BurnIn = rows is { } given ? new(given, 0) : Table.IsSorted ? BurnIn : Transient.Of(Table);
        notes.Add(BurnIn.IsSeen ? $"Dropped {Describe(BurnIn)} as burn-in." : "Saw no transient, and dropped nothing.");
        Table = Table.Skip(BurnIn.Rows, BurnIn.Columns);
    }

    private void SeekMixture(bool burnInWasSought, IReadOnlyList<string>? columns)
    {
        if (Transient.Of(Table) is { IsSeen: true } transient)
        {
            doubts.Add(burnInWasSought
                ? "The samples still drift after the burn-in, so no law is tested. Run for longer."
                : $"A transient seems to last for {Describe(transient)}, so no law is tested. "
                    + "--burn-in auto drops it. If the order of the values means nothing, give --independent.");
        }
        else if (OddColumn.Find(Table) + BurnIn.Columns is { } odd)
        {
            doubts.Add(
                $"Column {columns?[odd] ?? $"{odd + 1}"} differs from the others in its mean or its spread, so no law "
                + "is tested. Leave it out of --column, or give --independent to pool it all the same.");
        }
    }

    private void MergeRepeats()
    {
        long before = Table.Count;
        SampleTable merged = RepeatedValues.Merge(RepeatedStretches.Merge(Table)).Trimmed();
        Copies = before - merged.Count;
        if (Copies == 0)
            return;

        Table = merged;
        warnings.Add(
            $"Values repeat, as they do when runs share a seed: the {before} values are {merged.Count} samples and "
            + $"{Copies} copies. A copy adds weight to its sample, but no precision. "
            + "If they are equal by chance, give --keep-repeats.");
    }

    private void Arrange()
    {
        (Table, int fold, Reach) = DistantCorrelation.Of(Table);
        if (fold > 0)
            notes.Add($"Values {fold} apart are correlated, so the series is taken as a table with rows of {fold}.");
        if (Reach > 0)
            notes.Add("Values that are not neighbours are correlated, as in a travelling or a recurring pattern.");
    }

    private string Describe(Transient start) => start switch
    {
        (_, 0) => First(start.Rows, Table.Width == 1 ? "value" : "row"),
        (0, _) => First(start.Columns, "column"),
        _ => $"{First(start.Rows, "row")} and {First(start.Columns, "column")}",
    };

    private static string First(int count, string noun) =>
        count == 1 ? $"the first {noun}" : $"the first {count} {noun}s";
}
