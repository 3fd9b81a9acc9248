using Nasch.Reports.Typography;
using Nasch.Results;
using Nasch.Studies;

namespace Nasch.Reports.Content;

/// <summary>The points of a study, with the keys that tell them apart.</summary>
internal sealed class Sweep(IReadOnlyList<PointResult> points)
{
    private readonly ModelKey[] keys = ModelKey.For(points.Select(point => point.Model));

    public IReadOnlyList<PointResult> Points => points;

    public IReadOnlyList<ModelKey> Varied => field ??= [.. keys.Where(key => Values(points, key) > 1)];

    /// <summary>The key with the most values, which goes along the axis. Density wins a tie.</summary>
    public ModelKey Swept => field ??= keys.Except([ModelKey.Rule]).Reverse().MaxBy(key => Values(points, key))!;

    /// <summary>The main quantities that some point measured; the flow in any case.</summary>
    public IReadOnlyList<Quantity> Measured { get; } =
    [
        .. Quantity.Main.Where(quantity =>
            quantity == Quantity.Flow || points.Any(point => quantity.Of(point.Hydro).IsKnown)),
    ];

    /// <summary>A sentence that names the model, and what is swept.</summary>
    public string Description
    {
        get
        {
            var held = keys
                .Except([.. Varied, ModelKey.Rule])
                .Where(key => points.Any(point => key.AppliesTo(point.Model)))
                .Where(key => !key.IsOfOneRule || !Varied.Contains(ModelKey.Rule));
            string rule =
                Varied.Contains(ModelKey.Rule) ? "Several models"
                : points[0].Model.Rule == Models.Rule.Nasch ? "Nagel-Schreckenberg model"
                : $"Model {points[0].Model.Rule}";
            rule = string.Join(", ", points[0].Model.Circumstances.Prepend(rule));
            string model = $"{rule}: {ModelKey.Describe(held, points[0].Model)}".TrimEnd(':', ' ');
            string swept = string.Join(", ", Varied.Select(key => key.Symbol));
            return Varied.Count == 0 ? $"{model}." : $"{model}. {Numerals.Count(points.Count)} points over {swept}.";
        }
    }

    /// <summary>One curve for each combination of the other keys, in rising order of the swept key.</summary>
    public (string? Label, PointResult[] Points)[] Curves() => Curves(Swept, Varied);

    /// <summary>The same along any key, and with only some keys told apart. A lone curve may have no label.</summary>
    public (string? Label, PointResult[] Points)[] Curves(ModelKey along, IEnumerable<ModelKey> varied) =>
    [
        .. from point in points
           group point by ModelKey.Describe(varied.Except([along]), point.Model) into curve
           select (curve.Key is "" ? null : curve.Key, curve.OrderBy(point => along.Of(point.Model)).ToArray()),
    ];

    /// <summary>A point by its number, counted from 1, and its varied keys.</summary>
    public string Name(int index) =>
        $"Point {Numerals.Count(index + 1)}: {ModelKey.Describe(Varied, points[index].Model)}".TrimEnd(':', ' ');

    private static int Values(IReadOnlyList<PointResult> points, ModelKey key) =>
        points.GroupBy(point => key.IsOfOneRule ? point.Model.Rule.Name : "", point => key.Text(point.Model))
            .Select(values => values.Distinct().Count()).DefaultIfEmpty().Max();
}
