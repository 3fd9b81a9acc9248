using Nasch.Runs.Arrays;
using Nasch.Runs.Input;
using Nasch.Surfaces;

namespace Nasch.Runs.Surfaces;

/// <summary>A column of a <see cref="RecordTable"/>.</summary>
/// <param name="Name">Its name, or "".</param>
/// <param name="Number">Counted from 1.</param>
/// <param name="Role">What it holds.</param>
/// <param name="Values">A vector.</param>
/// <param name="IsText">Whether its numbers only stand for labels.</param>
internal sealed record Column(string Name, int Number, Role Role, NamedArray Values, bool IsText)
{
    private const int Block = 1 << 16;

    public string Title => Name.Length > 0 ? $"the column {InputFile.Quote(Name)}" : $"column {Number}";

    public IEnumerable<double> Numbers => Box.Whole(Values.Written).Tiles([Block]).SelectMany(Values.Read);
}

/// <summary>
/// A few columns, with a row for each record: a time and a place with its height, a time and a car with its position, or
/// a time with its width. The columns may be those of a table, or vectors side by side.
/// </summary>
internal sealed class RecordTable
{
    /// <summary>Records are put in order in memory.</summary>
    public const int MostRecords = 20_000_000;

    private readonly Column[] columns;

    private RecordTable(IEnumerable<Column> all, DataRequest request)
    {
        bool Is(Column column, string? name) => name is not null
            && (Spelling.Fold(column.Name) == Spelling.Fold(name.TrimStart('/')) || name == $"{column.Number}");
        Column[] found = [.. all];
        if (found[0].Values.Written[0] > MostRecords)
        {
            throw new LayoutException(
                $"has {found[0].Values.Written[0]} records, and the limit is {MostRecords}. Save an array with a row for each time.");
        }

        // Row numbers with no name come first, as pandas and R write them.
        bool isNumbered = found.Length > 2 && found[0].Name == "" && found[1].Name != "";
        columns = [.. found.Skip(isNumbered ? 1 : 0).OrderBy(column => Roles.Counts(column.Name)).Select(column => column with
        {
            Role = Is(column, request.TimesName) ? Role.Time
                : request.TimesName is not null && column.Role == Role.Time ? Role.Aside
                : column.Role,
        })];
        Chosen = Array.Find(columns, column => Is(column, request.Dataset));
    }

    /// <summary>The column that --dataset names, if it names one.</summary>
    public Column? Chosen { get; }

    public IReadOnlyList<Column> Columns => columns;

    public string Listed => string.Join(", ", columns.Select(column => column.Name.Length > 0 ? InputFile.Quote(column.Name) : $"{column.Number}"));

    /// <summary>The columns of an array, or null if it is too wide to be records.</summary>
    public static RecordTable? Of(NamedArray array, DataRequest request)
    {
        NamedArray table = array.Squeezed();
        if (table.Shape.Length != 2 || table.Element.Obstacle is not null || request.TimeAxis == TimeAxis.None || table.Written.Contains(0))
            return null;
        string NameOf(int column) => table.ColumnNames.ElementAtOrDefault(column) ?? "";
        IEnumerable<Column> Along(int axis) => Enumerable.Range(0, table.Shape[1 - axis]).Select(
            index => new Column(NameOf(index), index + 1, Roles.Of(NameOf(index)), table.Line(axis, index), table.TextColumns.Contains(index)));

        // np.array([t, W]) has them as rows.
        if (table.Shape is [2 or 3, >= SurfaceScan.FewestRows] && table.ColumnNames.All(name => name == "")
            && Along(1).First().Numbers.Take(1000).ToArray() is var first && first.SequenceEqual(first.Order()) && first[0] < first[^1])
        {
            return new(Along(1), request);
        }

        Role[] roles = table.Shape[1] < SurfaceScan.FewestPlaces ? [.. Along(0).Select(column => column.Role)] : [];
        bool isNamed = roles.Contains(Role.Time) && roles.Any(role => role is Role.Place or Role.Width or Role.SquaredWidth);
        return isNamed || table.Shape[1] < SurfaceScan.FewestRows ? new(Along(0), request) : null;
    }

    /// <summary>Vectors of one length, or null if there is only one.</summary>
    public static RecordTable? Of(IReadOnlyList<NamedArray> vectors, DataRequest request) =>
        vectors.Where(vector => vector.Element.Obstacle is null || Roles.Of(vector.Name) == Role.Time).ToArray() is { Length: > 1 } usable
        && request.TimeAxis != TimeAxis.None
            ? new(
                usable.Select((vector, index) => new Column(vector.Name, index + 1, Roles.Of(vector.Name), vector, vector.Element.Obstacle is not null)),
                request)
            : null;

    public Column? With(Role role) => Array.Find(columns, column => column.Role == role && !ReferenceEquals(column, Chosen));

    /// <summary>The column of times, if one is named so.</summary>
    public Column? Time => With(Role.Time) is { IsText: true } text
        ? throw new LayoutException($"has times in {text.Title} that are no plain numbers. Save them as seconds or as steps.")
        : With(Role.Time);

    /// <summary>Whether the rows have one time each, or one for each run, and no places.</summary>
    public bool HoldsWidths => With(Role.Place) is null && Chosen?.Role != Role.Place
        && (columns.Any(column => column.Role is Role.Width or Role.SquaredWidth)
            || (Time ?? columns[0]).Numbers.Take(100_000).ToArray() is var times && Margins.Advances(times) && times.Distinct().Count() == times.Length);
}
