using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace Nasch.Models;

/// <summary>
/// Numbers that differ from cell to cell: the rate of a clock, p, vmax, or parameters of the rules. Two tables with the
/// same numbers are equal, whatever their files are called.
/// </summary>
internal sealed record CellTable
{
    public const string Rate = "rate";

    // For each cell, the first one that has the same values, whatever their rates are.
    private readonly int[] firstAlike;

    /// <param name="source">The file.</param>
    /// <param name="columns">By their names. Each has a value for each cell.</param>
    public CellTable(string source, IEnumerable<KeyValuePair<string, double[]>> columns)
    {
        Source = source;
        Columns = new OrderedDictionary<string, double[]>(columns.OrderBy(one => one.Key, StringComparer.Ordinal));
        firstAlike = new int[Columns.Values.First().Length];
        var hash = new XxHash128();
        foreach ((string name, double[] values) in Columns)
        {
            hash.Append(Encoding.UTF8.GetBytes($"{name}:"));
            hash.Append(MemoryMarshal.AsBytes<double>(values));
            Dictionary<(int, double), int> firsts = [];
            for (int cell = 0; name != Rate && cell < Length; cell++)
            {
                firsts.TryAdd((firstAlike[cell], values[cell]), cell);
                firstAlike[cell] = firsts[(firstAlike[cell], values[cell])];
            }
        }

        Digest = Convert.ToHexStringLower(hash.GetCurrentHash());
    }

    public string Source { get; init; }

    /// <summary>What was assumed or left out in reading the file.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyDictionary<string, double[]> Columns { get; }

    /// <summary>What random streams and stored plans know it by.</summary>
    public string Digest { get; }

    public int Length => firstAlike.Length;

    public double[]? Rates => Columns.GetValueOrDefault(Rate);

    /// <summary>The first cell in which drivers read the same numbers as in this one.</summary>
    public int FirstAlike(int cell) => firstAlike[cell];

    /// <summary>The model as drivers read it in a cell.</summary>
    public Model At(int cell, Model model) => Columns.Where(column => column.Key != Rate)
        .Aggregate(model with { Cells = null }, (local, column) => local.Locally(column.Key, column.Value[cell]));

    public bool Equals(CellTable? other) => Digest == other?.Digest;

    public override int GetHashCode() => Digest.GetHashCode(StringComparison.Ordinal);
}
