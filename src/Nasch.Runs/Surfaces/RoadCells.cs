using System.Runtime.CompilerServices;
using Nasch.Runs.Input;
using Nasch.Surfaces;

namespace Nasch.Runs.Surfaces;

/// <summary>Rows that hold a value for each cell, as the cars in each.</summary>
internal static class RoadCells
{
    public static IEnumerable<RoadRow> Of(string path, IEnumerable<double[]> rows, Cars kind) =>
        rows.Select((cells, row) => kind switch
        {
            Cars.Occupied => Checked(path, cells, row),
            Cars.Speeds => OfSpeeds(cells),
            _ => OfMarks(cells),
        });

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static RoadRow Checked(string path, double[] cells, int row)
    {
        // It is 0 for both, with no branch that a random road would keep missing.
        int cell = 0;
        while (cell < cells.Length && cells[cell] * (cells[cell] - 1) == 0)
            cell++;
        if (cell == cells.Length)
            return new(cells);
        string found = Words.Of($"index ({row}, {cell}) holds {cells[cell]}");
        throw InputFile.Fault(path, $"--occupied takes 0 and 1, but {found}. See --cars for other roads.");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static RoadRow OfSpeeds(double[] cells)
    {
        (double sum, double some, bool differ) = (0, double.NaN, false);
        foreach (ref double cell in cells.AsSpan())
        {
            if (cell >= 0)
            {
                differ |= cell != some && !double.IsNaN(some);
                (sum, some) = (sum + cell, cell);
            }

            cell = cell >= 0 ? 1 : 0;
        }

        // One value for all cars may be a mere mark.
        return new(cells) { Speeds = differ ? sum : double.NaN };
    }

    private static RoadRow OfMarks(double[] cells)
    {
        foreach (ref double cell in cells.AsSpan())
            cell = cell > 0 ? 1 : 0;
        return new(cells);
    }
}
