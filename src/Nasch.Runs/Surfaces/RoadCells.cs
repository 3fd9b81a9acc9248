using Nasch.Runs.Input;
using Nasch.Surfaces;

namespace Nasch.Runs.Surfaces;

/// <summary>Rows that hold a value for each cell, as the cars in each.</summary>
internal static class RoadCells
{
    public static IEnumerable<RoadRow> Of(string path, IEnumerable<double[]> rows, Cars kind)
    {
        foreach ((int row, double[] cells) in rows.Index())
        {
            (double speeds, double slowest, double fastest) = (0, double.MaxValue, 0);
            for (int cell = 0; cell < cells.Length; cell++)
            {
                double value = cells[cell];
                if (kind == Cars.Occupied && value is not (0 or 1))
                {
                    string found = Words.Of($"index ({row}, {cell}) holds {value}");
                    throw InputFile.Fault(path, $"--occupied takes 0 and 1, but {found}. See --cars for other roads.");
                }

                bool holdsCar = kind == Cars.Speeds ? value >= 0 : value > 0;
                cells[cell] = holdsCar ? 1 : 0;
                if (holdsCar)
                    (speeds, slowest, fastest) = (speeds + value, Math.Min(slowest, value), Math.Max(fastest, value));
            }

            // One value for all cars may be a mere mark.
            yield return new(cells) { Speeds = kind == Cars.Speeds && slowest < fastest ? speeds : double.NaN };
        }
    }
}
