using Nasch.Reports.Typography;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Reports.Content;

/// <summary>The points of a study, with the keys that tell them apart.</summary>
internal sealed class Sweep(IReadOnlyList<PointResult> points)
{
    private readonly PointKey[] keys = PointKey.For(points);

    public IReadOnlyList<PointResult> Points => points;

    /// <summary>A light's cycle counts only if its green and its red both vary.</summary>
    public IReadOnlyList<PointKey> Varied => field ??=
        [.. keys.Where(key => Values(key) > 1 && PartsOf(key).All(part => Values(part) > 1))];

    /// <summary>The key with the most values, which goes along the axis.</summary>
    public PointKey Swept => field ??= keys.Reverse().Where(MakesAnAxis).MaxBy(Values)!;

    /// <summary>The main quantities that some point measured; the flow in any case.</summary>
    public IReadOnlyList<Quantity> Measured { get; } =
    [
        .. Quantity.Main.Where(quantity =>
            quantity == Quantity.Flow || points.Any(point => quantity.Of(point.Hydro).IsKnown)),
    ];

    /// <summary>For each curve over the density, what it shares: its capacity, and ρ* with its E.</summary>
    public (string? Label, FlowTop? Top, Estimate PeakDensity, Estimate PeakE)[] Tops =>
    [
        .. from curve in Varied.Contains(PointKey.Density) ? Curves(PointKey.Density) : []
           let first = curve.Points[0]
           where first.Top is not null || (first.PeakDensity.IsKnown && Swept == PointKey.Density)
           select (curve.Label, first.Top, first.PeakDensity, first.PeakE),
    ];

    /// <summary>A sentence that names the model, and what is swept.</summary>
    public string Description
    {
        get
        {
            var held = keys
                .Except([.. Varied, PointKey.Rule])
                .Where(key => points.Any(point => key.AppliesTo(point.Model)))
                .Where(key => !key.IsOfOneRule || !Varied.Contains(PointKey.Rule));
            string rule =
                Varied.Contains(PointKey.Rule) ? "Several models"
                : points[0].Model.Rule == Models.Rule.Nasch ? "Nagel-Schreckenberg model"
                : $"Model {points[0].Model.Rule}";
            rule = string.Join(", ", points[0].Model.Circumstances.Prepend(rule));
            string model = $"{rule}: {PointKey.Describe(held, points[0])}".TrimEnd(':', ' ');
            string swept = string.Join(", ", Varied.Select(key => key.Symbol));
            return Varied.Count == 0 ? $"{model}." : $"{model}. {Numerals.Count(points.Count)} points over {swept}.";
        }
    }

    /// <summary>
    /// One curve for each combination of the other keys, in rising order of the given or the swept key. A key that
    /// only goes with those before it makes no curves, and a lone curve may have no label.
    /// </summary>
    public (string? Label, PointResult[] Points)[] Curves(PointKey? along = null)
    {
        List<PointKey> free = [along ??= Swept];
        foreach (PointKey key in Varied.Where(key => !Follows(key, free)))
            free.Add(key);
        return
        [
            .. from point in points
               group point by PointKey.Describe(free.Skip(1), point) into curve
               select (curve.Key is "" ? null : curve.Key, curve.OrderBy(along.Of).ToArray()),
        ];
    }

    /// <summary>A point by its number, counted from 1, and its varied keys.</summary>
    public string Name(int index) =>
        $"Point {Numerals.Count(index + 1)}: {PointKey.Describe(Varied, points[index])}".TrimEnd(':', ' ');

    /// <summary>ρ* only follows from the other keys, and so does a cycle of every green with every red.</summary>
    private bool MakesAnAxis(PointKey key) => key switch
    {
        _ when key == PointKey.Density && Varied.Count > 1 && points.All(point => point.PeakDensity.IsKnown) =>
            !Follows(key, Varied.Except([key])),
        { Parts: not [] } => Varied.Contains(key) && PartsOf(key).Any(part => Values(part) >= Values(key)),
        _ => key != PointKey.Rule,
    };

    private bool Follows(PointKey key, IEnumerable<PointKey> others) => points
        .GroupBy(point => PointKey.Describe(others, point), key.Text).All(same => same.Distinct().Count() == 1);

    private IEnumerable<PointKey> PartsOf(PointKey whole) => keys.Where(key => whole.Parts.Contains(key.Name));

    private int Values(PointKey key) =>
        points.GroupBy(point => key.IsOfOneRule ? point.Model.Rule.Name : "", key.Text)
            .Select(values => values.Distinct().Count()).DefaultIfEmpty().Max();
}
