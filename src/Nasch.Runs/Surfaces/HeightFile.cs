using Nasch.Runs.Input;
using Nasch.Runs.Tables;

namespace Nasch.Runs.Surfaces;

/// <summary>How to read the files of <c>nasch analyse</c>.</summary>
/// <param name="Dataset">The array within a .npz or an HDF5 file, or null for the only one that could be meant.</param>
/// <param name="Decimal">The decimal mark of a text file, if the user gave it.</param>
/// <param name="SkipLines">Lines at its top to ignore.</param>
internal sealed record HeightRequest(string? Dataset, DecimalMark? Decimal, int SkipLines);

/// <summary>A file's rows of numbers. Nothing is held but the row that is being read.</summary>
/// <param name="Width">The numbers in a row.</param>
/// <param name="Realisations">One, or one for each layer of an array with three axes.</param>
internal sealed record HeightFile(int Width, IReadOnlyList<IEnumerable<double[]>> Realisations)
{
    public const int WidestRow = 10_000_000;

    /// <summary>Arrays and columns of these names hold the times.</summary>
    public static IReadOnlyList<string> TimeNames { get; } = ["t", "time", "times", "step", "steps"];

    /// <summary>The times that the file holds, if any. A text file knows them once it has been read.</summary>
    public Func<IReadOnlyList<double>?> Times { get; init; } = () => null;

    /// <summary>What was left out or taken for the times, once it has been read.</summary>
    public Func<IEnumerable<string>> Notes { get; init; } = () => [];

    public static HeightFile Open(string path, HeightRequest request)
    {
        byte[] head = InputFile.ReadHead(path);
        bool isArchive = head is [0x50, 0x4B, ..], isHdf5 = Hdf5Heights.IsHdf5(head);
        if (request.Dataset is not null && !isArchive && !isHdf5)
            throw InputFile.Fault(path, "holds one table, so --dataset has nothing to choose from.");
        return isArchive ? NpyHeights.OfArchive(path, request.Dataset)
            : isHdf5 ? Hdf5Heights.Open(path, request.Dataset)
            : NpyHeader.IsNpy(head) ? NpyHeights.Of(path, () => InputFile.Open(path), new FileInfo(path).Length)
            : new TextHeights(path, request).File;
    }

    /// <summary>The realisations, the times and the places of an array.</summary>
    public static (int Layers, int Rows, int Width) ShapeOf(string path, IReadOnlyList<long> shape)
    {
        string axes = $"has the shape ({string.Join(", ", shape)})";
        return shape switch
        {
            { Count: not (2 or 3) } =>
                throw InputFile.Fault(path, $"{axes}. It has to be (times, places), or (realisations, times, places)."),
            _ when shape.Contains(0) => throw InputFile.Fault(path, "is empty."),
            _ when shape[^1] > WidestRow || shape.Max() > int.MaxValue =>
                throw InputFile.Fault(path, $"{axes}, and a row may have at most {WidestRow} places."),
            _ => (shape.Count == 3 ? (int)shape[0] : 1, (int)shape[^2], (int)shape[^1]),
        };
    }

    /// <summary>The array that is named, or else the only one that has rows.</summary>
    public static string Choose(string path, string? wanted, IReadOnlyDictionary<string, int> axes)
    {
        string[] tables = [.. axes.Where(array => array.Value > 1).Select(array => array.Key)];
        string listed = string.Join(", ", tables.Take(12).Select(InputFile.Quote));
        return wanted?.TrimStart('/') is { } name
            ? axes.ContainsKey(name) ? name : throw InputFile.Fault(
                path, $"has no array {InputFile.Quote(name)}, only {listed}.")
            : tables switch
            {
                [var only] => only,
                [] => throw InputFile.Fault(path, "holds no array with a row for each time."),
                _ => throw InputFile.Fault(path, $"holds the arrays {listed}. Choose one with --dataset."),
            };
    }

    /// <summary>An array of times beside the chosen one.</summary>
    public static string? TimesBeside(string chosen, IReadOnlyDictionary<string, int> axes) =>
        TimeNames.Select(name => chosen[..(chosen.LastIndexOf('/') + 1)] + name)
            .FirstOrDefault(name => axes.GetValueOrDefault(name) == 1);

    /// <summary>Rows from blocks of them, each of which is read in one go.</summary>
    public static IEnumerable<double[]> InBlocks(string path, int rows, int width, Action<int, Memory<double>> read)
    {
        const int ValuesInBlock = 1 << 21;
        int most = Math.Clamp(ValuesInBlock / width, 1, rows);
        double[] row = new double[width], block = most == 1 ? row : new double[most * width];
        for (int index = 0; index < rows; index++)
        {
            if (index % most == 0)
                read(index, block.AsMemory(0, Math.Min(most, rows - index) * width));
            block.AsSpan(index % most * width, width).CopyTo(row);
            for (int place = 0; place < width; place++)
            {
                if (!double.IsFinite(row[place]))
                {
                    throw InputFile.Fault(path, Words.Of(
                        $"the height at index ({index}, {place}) is {row[place]}, not a finite number."));
                }
            }

            yield return row;
        }
    }
}
