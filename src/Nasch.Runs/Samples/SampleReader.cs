using Nasch.Runs.Input;
using Nasch.Runs.Tables;
using Nasch.Samples;

namespace Nasch.Runs.Samples;

/// <summary>Picks the samples out of a file's columns, and refuses numbers that are plainly something else.</summary>
internal sealed class SampleReader(SampleRequest request, ISampleSource source)
{
    private const int WidestHistogram = 6;

    private readonly ColumnChoice choice = new(request.Path, source.Names);
    private readonly List<string> notes = [];

    public SampleFile Read()
    {
        int? weights = request.Weights is null ? null : choice.One(request.Weights);
        int[] others = [.. Enumerable.Range(0, source.Names.Length).Where(column => column != weights)];
        if (weights is { } counts && others.Length == 0 && request.Column is null)
            return CountsAlone(counts);

        bool pooled = choice.IsEvery(request.Column);
        int[] columns = pooled ? Poolable(others)
            : request.Column is null ? [Only(others)]
            : choice.Many(request.Column);
        if (columns.Length == 0 || columns.Any(column => column == weights))
            throw InputFile.Fault(request.Path, $"has no column of samples apart from the weights: {choice.Listed}.");

        SampleTable table = source.Read(columns, pooled && weights is null);
        string origin = choice.Describe(columns);
        double[]? rowWeights = weights is null ? null : source.Read([weights.Value], pooled: false).Cells;
        if (table.Width == columns.Length && source.Names.Length > 1 && (weights is null || table.Width > 1))
        {
            (table, columns) = WithoutIndices(table, columns, pooled);
            origin = choice.Describe(columns);
        }

        if (rowWeights is not null)
        {
            string weighted = $"{origin}, weighted by {choice.Describe([weights!.Value])}";
            return Finish(SampleWeights.Apply(request, table, rowWeights), weighted, columns);
        }

        if (IndexColumns.HeadsColumns(table))
        {
            notes.Add("Left out the first row, which advances in even steps as an axis does.");
            table = table.Skip(1, 0);
        }

        table = table.Height == 1 ? table with { Width = 1 } : table;
        return Finish(table, origin, columns, HistogramDoubt(table, columns));
    }

    private SampleFile Finish(SampleTable table, string origin, int[] columns, string? doubt = null) => new(
        table,
        origin,
        [.. columns.Select(column => ColumnChoice.Describe(source.Names, column))],
        [.. source.Notes, .. notes],
        doubt);

    private SampleFile CountsAlone(int column)
    {
        double[] counts = source.Read([column], pooled: false).Cells;
        var rows = new SampleTable([.. Enumerable.Range(1, counts.Length).Select(row => (double)row)]);
        string origin = $"the row numbers, weighted by {choice.Describe([column])}";
        return Finish(SampleWeights.Apply(request, rows, counts), origin, [column]);
    }

    private int[] Poolable(int[] columns)
    {
        int[] text = [.. columns.Where(source.HoldsText)];
        int[] totals = [.. columns.Except(text).Where(column => TableFile.IsTotal(source.Names[column]))];
        if (text.Length + totals.Length == columns.Length)
            totals = [];
        LeaveOut(text, "text");
        LeaveOut(totals, "a summary of other columns");
        return [.. columns.Except(text).Except(totals)];
    }

    private int Only(int[] columns)
    {
        if (columns is [var single])
            return single;

        // Beside weights, an axis is as likely to be meant as anything else.
        IEnumerable<int> candidates = columns.Where(column => source.HoldsNumbers(column)
            && (request.Weights is not null
                || !IndexColumns.IsIndex(source.Head(column), source.Names[column], column == 0)));
        if (candidates.Take(2).ToArray() is [var only])
            return only;
        IEnumerable<int> heights = columns.Where(i => source.HoldsNumbers(i) && IsHistogram(source.Head(i), i));
        if (request.Weights is null && columns.Length <= WidestHistogram && heights.ToArray() is [var first, ..])
        {
            throw InputFile.Fault(
                request.Path, $"{HistogramAdvice(first)} Name the bins with --column: {choice.Listed}.");
        }

        string advice = request.Weights is null
            ? "Choose one or a range with --column, or pool them with --column all."
            : "Name the samples or the bins with --column.";
        throw InputFile.Fault(request.Path, $"has the columns {choice.Listed}. {advice}");
    }

    private (SampleTable Table, int[] Columns) WithoutIndices(SampleTable table, int[] columns, bool pooled)
    {
        const string Kind = "an index, an axis or a constant";
        if (table.Height == 0 || table.IsConstant)
            return (table, columns);

        int[] indices = IndexColumns.Of(table, [.. columns.Select(column => source.Names[column])]);

        // A tally may list its bins in any order.
        if (table is { Width: 1, Height: >= SampleTable.FewestSamples }
            && table.Cells.Order().ToArray() is var rising && rising[0] < rising[1] && IndexColumns.IsAxis(rising))
        {
            indices = [0];
        }

        int[] kept = [.. Enumerable.Range(0, columns.Length).Except(indices)];
        if (indices.Length > 0 && (!pooled || kept.Length == 0))
        {
            throw InputFile.Fault(
                request.Path,
                $"{choice.Describe([columns[indices[0]]])} is {Kind}, not samples. Choose others with --column. "
                + "If it holds the bins of a histogram, name the counts with --weights.");
        }

        LeaveOut([.. indices.Select(place => columns[place])], Kind);
        kept = [.. kept.Where(place => kept.Length == 1 || table.Column(place).Any(double.IsFinite))];
        return (table.Select([.. Enumerable.Range(0, table.Height)], kept), [.. kept.Select(place => columns[place])]);
    }

    private void LeaveOut(int[] columns, string kind)
    {
        if (columns.Length > 0)
            notes.Add($"Left out {choice.Describe(columns)}: {kind}.");
    }

    // Whole numbers in such a shape are counts. Others may be a profile of heights, so they only go untested.
    private string? HistogramDoubt(SampleTable table, int[] columns)
    {
        if (request.Options.Independent || table.Count == 0
            || !Enumerable.Range(0, table.Width).All(place => IsHistogram(table.Column(place), columns[place])))
        {
            return null;
        }

        string advice = table.Width == columns.Length
            ? HistogramAdvice(columns[0])
            : "the numbers look like a histogram, not like samples. Save them as a column, and give --weights.";
        advice += " If they are samples, give --independent.";
        return table.Values.All(double.IsInteger) || !table.HasShape
            ? throw InputFile.Fault(request.Path, advice)
            : $"No law is tested: {advice}";
    }

    private bool IsHistogram(double[] values, int column) =>
        HistogramShape.Matches(values, source.Names[column], source.Names.Where((_, other) => other != column));

    private string HistogramAdvice(int column) =>
        $"{choice.Describe([column])} looks like a histogram, not like samples. "
        + $"Give --weights {column + 1} to read it as one.";
}
