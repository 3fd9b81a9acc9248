using Nasch.Runs.Input;

namespace Nasch.Runs.Arrays;

/// <summary>Picks the array that holds the data, from all those of a file.</summary>
internal static class ArrayChoice
{
    private const int MostListed = 12;

    // Positions often stand beside speeds, and tell more.
    private static readonly Role[] Preferred = [Role.Height, Role.Occupation, Role.Place];

    /// <summary>The array with this path. Its last part will do, and any letter case, if only one has it.</summary>
    public static NamedArray? Find(IReadOnlyList<NamedArray> arrays, string name)
    {
        string wanted = name.TrimStart('/');
        NamedArray[] alike =
            [.. arrays.Where(array => Spelling.Fold(array.Name).Split('/', '@')[^1] == Spelling.Fold(wanted))];
        return arrays.FirstOrDefault(array => array.Name == wanted) ?? (alike is [var only] ? only : null);
    }

    public static NamedArray Named(string path, IReadOnlyList<NamedArray> arrays, string name) =>
        Find(arrays, name) ?? throw InputFile.Fault(
            path,
            arrays is [{ Name: "" }]
                ? "holds one table, so --dataset has nothing to choose from."
                : $"has no array {InputFile.Quote(name)}, only {Listed(arrays)}.");

    /// <summary>The one with several axes that could be meant, or null if there are only vectors.</summary>
    public static NamedArray? Table(string path, IReadOnlyList<NamedArray> arrays)
    {
        NamedArray[] tables = [.. arrays.Where(array => array.LongAxes.Length > 1)];
        if (tables.Length > 1 && tables.Any(array => array.Element.Obstacle is null))
            tables = [.. tables.Where(array => array.Element.Obstacle is null)];
        if (tables.Length <= 1)
            return tables.FirstOrDefault();

        // Times and places may come as grids, with the shape of the data.
        NamedArray[] others = [.. tables.Where(array => Roles.Of(array.Name) is not (Role.Time or Role.Place))];
        bool areCars = others.All(array => Roles.Of(array.Name) is Role.Speed or Role.Aside);
        NamedArray[] best = Preferred.Where(role => role != Role.Place || areCars)
            .Select(role => Array.FindAll(tables, array => Roles.Of(array.Name) == role))
            .FirstOrDefault(named => named.Length > 0, others);
        return best is [var only]
            ? only
            : throw InputFile.Fault(path, $"holds the arrays {Listed(tables)}. Choose one with --dataset.");
    }

    /// <summary>The vectors that are as long as one of them, and in its group: the columns of a table.</summary>
    public static NamedArray[] Beside(IReadOnlyList<NamedArray> arrays, NamedArray vector) =>
    [
        .. arrays.Where(array => array.LongAxes.Length == 1 && GroupOf(array) == GroupOf(vector))
            .Select(array => array.Squeezed())
            .Where(array => array.Shape[0] == vector.Shape.Max()),
    ];

    public static string GroupOf(NamedArray array) => array.Name[..(array.Name.LastIndexOf('/') + 1)];

    public static string Listed(IReadOnlyList<NamedArray> arrays) =>
        string.Join(", ", arrays.Take(MostListed).Select(array => InputFile.Quote(array.Name)))
        + (arrays.Count > MostListed ? $" and {arrays.Count - MostListed} more" : "");
}
