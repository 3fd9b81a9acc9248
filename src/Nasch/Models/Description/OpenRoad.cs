using System.Text.Json.Serialization;
using Nasch.Language;
using Nasch.Simd;

namespace Nasch.Models;

/// <summary>From the line before one cell to that before another. On a ring it may go round the end.</summary>
internal readonly record struct Trip(int From, int To);

/// <summary>
/// Independent copies of a road with an entry and an exit, or of a ring with a layout.
/// As <see cref="Traffic"/> they lie end to end.
/// </summary>
/// <param name="Model">What drives on it, with α and β.</param>
/// <param name="Kernel">Which code moves the cars.</param>
/// <param name="Length">Cells in each copy.</param>
/// <param name="Layout">What stands along it.</param>
/// <param name="SearchesOutcomes">
/// A car leaves by the longest move that its rule could make. If true, that is sought among all outcomes of chance. If
/// null, it is the move with no chance happening, which is right for the built-in rules. A stored plan without it goes
/// on so under any rule.
/// </param>
[method: JsonConstructor]
internal sealed record OpenRoad(Model Model, Kernel Kernel, int Length, RoadLayout Layout, bool? SearchesOutcomes)
    : RoadSystem(Model, Kernel, Length)
{
    /// <summary>Sums are kept for so many equal groups of copies, whose scatter gives the errors.</summary>
    public const int Groups = 16;

    private const int LongRoad = 2048, StepsOnLongRoad = 8;

    public OpenRoad(Model model, Kernel kernel, int length, RoadLayout layout)
        : this(model, kernel, length, layout, model.Rule.IsBuiltIn ? null : true)
    {
        IsCarByCar = model.Rule.HasKernel && !FitsInPlanes() ? true : null;
        PairsMasks = WouldPair(model, kernel);
        StepsAtOnce = length >= LongRoad && model is { IsContinuous: null, Cells: null } ? StepsOnLongRoad : null;
    }

    /// <summary>
    /// On a road that outgrows the cache, the kernel makes so many steps while a block of cells is there. They take
    /// turns at as many streams of coins. A stored plan without it has one stream.
    /// </summary>
    public int? StepsAtOnce { get; init; }

    /// <summary>Whether the first copy of each group notes how long its cars take.</summary>
    public bool TimesTrips { get; init; }

    /// <summary>Whether it also notes their times on the approach to each light.</summary>
    public bool? TimesApproaches { get; init; }

    /// <summary>The kernel runs one in each bit of a plane.</summary>
    public override int Copies =>
        Kernel == Kernel.Fast && Model.Rule.HasKernel && IsCarByCar is null ? Plane.Lanes : Groups;

    /// <summary>Whether α and β alone shape the traffic, so that it has a phase.</summary>
    public bool IsUniform => Layout.IsUniform && Model.Cells is null;

    public bool IsClosed => Layout.Boundary == Boundary.Ring;

    public Ring AsRing => new(Model, Kernel, Length);

    public override int Cells => Copies * Length;

    /// <summary>Roughly, at capacity.</summary>
    public override int Cars =>
        IsClosed ? Copies * AsRing.Cars : Cells / (Model.Vmax + (Model.CarLength ?? 1)) * Model.Lanes;

    /// <summary>Cells before the first on which a feeder may place a car.</summary>
    public int FeederCells => Layout.Boundary == Boundary.Feeder ? Model.TopSpeed + 1 : 0;

    public IReadOnlyList<Spell> Entry => Layout.AlphaSchedule is [] ? [new(1, Model.Alpha ?? 1)] : Layout.AlphaSchedule;

    public IReadOnlyList<Spell> Exit => Layout.BetaSchedule is [] ? [new(1, Model.Beta ?? 1)] : Layout.BetaSchedule;

    /// <summary>Whether the exit may keep cars that their rule could take past it.</summary>
    public bool MayKeepCars => SearchesOutcomes is null && Zones().Where(IsNearExit).Any(zone =>
        zone.Model.Rule is TextRule text ? text.Prove(zone.Model).Furthest?.Count != 1 : !zone.Model.Rule.IsBuiltIn);

    public bool IsNearExit(Zone zone) => !IsClosed && zone.To + Model.TopSpeed > Length;

    /// <summary>The outcomes that a car of a zone tries, to see if it can leave. Null stands for all.</summary>
    public IReadOnlyList<Outcome>? OutcomesAtExit(Zone zone) =>
        SearchesOutcomes is true && IsNearExit(zone) && zone.Model.Rule is TextRule text
            ? text.Prove(zone.Model).Furthest
            : [Outcome.NoneHappens];

    /// <summary>
    /// The least move from a cell that passes the line before another. It is not positive if none does.
    /// </summary>
    public int MoveToPass(int line, int from) => IsClosed ? ((line - from - 1 + Length) % Length) + 1 : line - from;

    /// <summary>From the light before it, or from the entry.</summary>
    public Trip ApproachTo(int light)
    {
        int[] cells = [.. Layout.Lights.Select(other => other.Cell)];
        return new(cells.Where(cell => cell < light).DefaultIfEmpty(IsClosed ? cells.Max() : 0).Max(), light);
    }

    public int CellsOf(Trip trip) => MoveToPass(trip.To, trip.From);

    public bool IsOn(Trip trip, int cell) => MoveToPass(trip.To, cell) is > 0 and var left && left <= CellsOf(trip);

    /// <summary>
    /// The whole road, and then the approaches to the lights, except those that a car could skip in one move.
    /// </summary>
    public IEnumerable<Trip> TimedTrips()
    {
        IEnumerable<Trip> approaches = Layout.Lights.Select(light => light.Cell).Order().Select(ApproachTo)
            .Where(trip => TimesApproaches is true && CellsOf(trip) > Model.TopSpeed);
        return TimesTrips ? [new(0, Length), .. approaches] : [];
    }

    public override double[] ClockRates() =>
        [.. base.ClockRates(), .. Enumerable.Repeat(1.0, IsClosed ? 0 : 1 + Layout.Ramps.Count)];

    /// <summary>From the start of the feeder to the exit.</summary>
    public override Zone[] Zones()
    {
        List<(int, int, Stretch?)> pieces = [];
        int from = -FeederCells;
        foreach (Stretch stretch in Layout.Stretches.OrderBy(stretch => stretch.From))
        {
            pieces.AddRange((from, stretch.From, null), (stretch.From, stretch.To, stretch));
            from = stretch.To;
        }

        return ZonesOf([.. pieces, (from, Length, null)]);
    }

    private bool FitsInPlanes()
    {
        bool hasClocks = Model.IsContinuous is true;
        bool Fits(Zone zone) => OutcomesAtExit(zone) is not null && zone.Model.Rule.Sliced(zone.Model) is { } rule
            && (hasClocks ? Window.Of(rule, Parts) is not null : rule.SeesLeaderAlone);
        return (hasClocks || (!IsClosed && Parts is { Geometry.Lanes: 1, Kinds: [{ Length: 1 }] }))
            && Zones().DistinctBy(zone => (zone.Number, IsNearExit(zone))).All(Fits);
    }
}
