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

    public string Title => TitleOf(Name, Number);

    public IEnumerable<double> Numbers => Box.Whole(Values.Written).Tiles([Block]).SelectMany(Values.Read);

    public static string TitleOf(string name, int number) =>
        name.Length > 0 ? $"the column {InputFile.Quote(name)}" : $"column {number}";
}

/// <summary>
/// A few columns, with a row for each record: a time and a place with its height, a time and a car with its position,
/// or a time with its width. The columns may be those of a table, or vectors side by side.
/// </summary>
internal sealed class RecordTable
{
    /// <summary>Records are put in order in memory.</summary>
    public const int MostRecords = 20_000_000;

    private const int ValuesSeen = 1 << 20;

    private readonly Column[] columns;

    private RecordTable(IEnumerable<Column> all, DataRequest request)
    {
        bool Is(Column column, string? name) => name is not null
            && (Spelling.Fold(column.Name) == Spelling.Fold(name.TrimStart('/')) || name == $"{column.Number}");
        Column[] found = [.. all];
        if (found[0].Values.Written[0] > MostRecords)
        {
            throw new LayoutException(
                $"has {found[0].Values.Written[0]} records, and the limit is {MostRecords}. Save an array with a row "
                + "for each time.");
        }

        // Row numbers with no name come first, as pandas and R write them.
        double[] Head(int column) => [.. found[column].Numbers.Take(ValuesSeen)];
        bool isNumbered = found.Length > 2 && found[0].Name == ""
            && (found[1].Name != "" || (Clock.CountsRows(Head(0)) && Clock.AreRegular(Head(1))));
        Role RoleOf(Column column) => request.RoleOf(column.Role, Is(column, request.TimesName));
        columns =
        [
            .. from column in found.Skip(isNumbered ? 1 : 0)
               orderby Roles.Counts(column.Name)
               select column with { Role = RoleOf(column) },
        ];
        Chosen = Array.Find(columns, column => Is(column, request.Dataset));
    }

    /// <summary>The column that --dataset names, if it names one.</summary>
    public Column? Chosen { get; }

    public IReadOnlyList<Column> Columns => columns;

    public string Listed =>
        string.Join(", ", columns.Select(one => one.Name.Length > 0 ? InputFile.Quote(one.Name) : $"{one.Number}"));

    /// <summary>The column of times, if one is named so.</summary>
    public Column? Time => With(Role.Time) is { IsText: true } text
        ? throw new LayoutException($"has times in {text.Title} that are no plain numbers. Save them as seconds.")
        : With(Role.Time);

    /// <summary>Whether it has no places, but names a width or has one row for each time.</summary>
    public bool HoldsWidths => !columns.Any(column => column.Role == Role.Place)
        && (columns.Any(column => column.Role is Role.Width or Role.SquaredWidth) || HasOneRowForEachTime());

    /// <summary>The columns of an array, or null if it is too wide to be records.</summary>
    public static RecordTable? Of(NamedArray array, DataRequest request)
    {
        NamedArray table = array.Squeezed();
        bool isReadable = table is { Shape.Length: 2, Element.Obstacle: null } && !table.Written.Contains(0);
        if (!isReadable || request.TimeAxis == TimeAxis.None)
            return null;
        Column[] Along(int axis) =>
        [
            .. from index in Enumerable.Range(0, table.Shape[1 - axis])
               let name = table.ColumnNames.ElementAtOrDefault(index) ?? ""
               let isText = table.TextColumns.Contains(index)
               select new Column(name, index + 1, Roles.Of(name), table.Line(axis, index), isText),
        ];

        // np.array([t, W]) has them as rows.
        if (table.Shape is [2 or 3, >= SurfaceScan.FewestRows] && table.ColumnNames.All(name => name == ""))
        {
            double[] first = [.. Along(1)[0].Numbers.Take(ValuesSeen)];
            if (first[0] < first[^1] && first.SequenceEqual(first.Order()))
                return new(Along(1), request);
        }

        if (table.Shape[1] >= SurfaceScan.FewestPlaces)
            return null;
        Role[] roles = Array.ConvertAll(Along(0), column => column.Role);
        bool isNamed = roles.Contains(Role.Time) && roles.Intersect([Role.Place, Role.Width, Role.SquaredWidth]).Any();
        return isNamed || roles.Length < SurfaceScan.FewestRows ? new(Along(0), request) : null;
    }

    /// <summary>Vectors of one length, or null if there is only one.</summary>
    public static RecordTable? Of(IReadOnlyList<NamedArray> vectors, DataRequest request)
    {
        Column[] all =
        [
            .. from vector in vectors.Index()
               let name = vector.Item.Name
               let isText = vector.Item.Element.Obstacle is not null
               select new Column(name, vector.Index + 1, Roles.Of(name), vector.Item, isText),
        ];
        if (Array.Find(all, column => column is { IsText: true, Role: Role.Car or Role.Run or Role.Place }) is { } text)
            throw new LayoutException($"has no plain numbers in {text.Title}. Save it as integers or floats.");
        Column[] usable = Array.FindAll(all, column => !column.IsText || column.Role == Role.Time);
        return usable.Length > 1 && request.TimeAxis != TimeAxis.None ? new(usable, request) : null;
    }

    /// <summary>The first column with a role, other than the chosen one.</summary>
    public Column? With(Role role) =>
        Array.Find(columns, column => column.Role == role && !ReferenceEquals(column, Chosen));

    private bool HasOneRowForEachTime()
    {
        double[] times = [.. (Time ?? columns[0]).Numbers.Take(ValuesSeen)];
        return Margins.Advances(times) && Margins.PeriodOf(times) == times.Length;
    }
}
