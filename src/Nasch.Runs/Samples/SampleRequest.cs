using Nasch.Runs.Tables;
using Nasch.Samples;

namespace Nasch.Runs.Samples;

/// <summary>Which numbers of a file are the samples.</summary>
internal sealed record SampleRequest(string Path)
{
    /// <summary>The array within a binary file, or null for the only one that could be meant.</summary>
    public string? Dataset { get; init; }

    /// <summary>A <see cref="ColumnChoice"/>, or null for the only column that could be meant.</summary>
    public string? Column { get; init; }

    /// <summary>The column that holds each row's weight or count, if any.</summary>
    public string? Weights { get; init; }

    /// <summary>How many samples a histogram holds, if its weights do not say.</summary>
    public long? Total { get; init; }

    public DecimalMark? Decimal { get; init; }

    /// <summary>Lines at the top of a text file to ignore.</summary>
    public int SkipLines { get; init; }

    /// <summary>Whether empty cells, NaN and the like are counted and left out, rather than refused.</summary>
    public bool SkipMissing { get; init; }

    public SampleOptions Options { get; init; } = new();
}
