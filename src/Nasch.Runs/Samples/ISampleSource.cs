using Nasch.Samples;

namespace Nasch.Runs.Samples;

/// <summary>A file's columns, whatever its format.</summary>
internal interface ISampleSource
{
    /// <summary>How many rows <see cref="Head"/> looks at.</summary>
    const int HeadRows = 5000;

    /// <summary>The name of each column, or "".</summary>
    string[] Names { get; }

    /// <summary>Sentences that account for whatever the reading left out.</summary>
    IEnumerable<string> Notes { get; }

    bool HoldsNumbers(int column);

    bool HoldsText(int column);

    /// <summary>A column's first numbers, with NaN for any other cell.</summary>
    double[] Head(int column);

    /// <summary>The numbers of some columns. Pooled rows may end early, or wrap and so give one series.</summary>
    SampleTable Read(int[] columns, bool pooled);
}
