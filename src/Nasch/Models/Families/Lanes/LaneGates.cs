using Nasch.Circuits;
using Nasch.Language;

namespace Nasch.Models.Families.Lanes;

/// <summary>
/// A cell of one lane: whether a vehicle has its front there, and that one's numbers, which are else 0.
/// </summary>
internal sealed record Cell(Bit Front, Number Speed, Number Memory, Number Kind);

/// <summary>
/// The gates for a row of cells, for any rule on any lanes. A vehicle learns of its neighbours from a scan with the
/// traffic, whose findings are stored, and from one against it, in which it decides.
/// </summary>
internal sealed class LaneGates(Composition parts, SlicedRule speedRule)
{
    private readonly byte[] tails = parts.Tails;
    private readonly int vmax = speedRule.Vmax, longestTail = parts.Tails.Max(), kinds = parts.Kinds.Count;

    public int LongestTail => longestTail;

    public int SpeedDigits => Number.DigitsFor(vmax);

    public int FirstOfMemory => 1 + SpeedDigits;

    public int FirstOfKind => FirstOfMemory + speedRule.MemoryDigits;

    /// <summary>Of a table of <see cref="Cell"/>.</summary>
    public int Planes => FirstOfKind + Number.DigitsFor(kinds - 1);

    /// <summary>
    /// Whether two vehicles that change to one lane can overlap with their fronts in different cells.
    /// </summary>
    public bool ClashesReach => longestTail > 0 && parts.Geometry.Lanes > 2;

    /// <summary>With the rules' names, all that the gates depend on.</summary>
    public object Name { get; } = (speedRule.Name, parts.Geometry.Lanes, Convert.ToHexString(parts.Tails));

    private IEnumerable<Number> TopSpeeds => parts.Kinds.OrderBy(kind => kind.Number).Select(kind => (Number)kind.Vmax);

    /// <summary>The planes that the scan with the traffic stores for a rule.</summary>
    public int PlanesBehind(SlicedRule rule) => RangesBehind(rule).Sum(Number.DigitsFor);

    /// <summary>With the traffic, from the cells (table 0) to what lies behind each (1).</summary>
    public void LookBehind(Scan scan, SlicedRule rule)
    {
        (Cell cell, long[] highest) = (Read(scan, 0), RangesBehind(rule));
        Number[] found =
        [
            scan.Carry(highest[0], highest[0], way => Number.Select(cell.Front, 0, Number.Min(way + 1, highest[0]))),
            highest[1] > 0 ? scan.Hold(cell.Front, cell.Speed) : 0,
            highest[2] > 0 ? scan.Hold(cell.Front, Number.Select(cell.Front, cell.Kind + 1, 0)) : 0,
        ];
        scan.Write(1, found.SelectMany((number, which) => Digits(number, Number.DigitsFor(highest[which]))));
    }

    /// <summary>
    /// Against the traffic, the lane rule.
    /// Each lane has the tables of its cells, of what lies behind, of its result and
    /// of its coins. The result is the new cells, or where clashes reach, the planes that <see cref="Change"/> reads.
    /// </summary>
    public void Wish(Scan scan, SlicedRule rule)
    {
        int each = 3 + rule.Coins.Count;
        View[] lanes =
            [.. Enumerable.Range(0, parts.Geometry.Lanes).Select(lane => new View(this, scan, rule, lane * each))];
        (Bit Left, Bit Right)[] wishes = new (Bit, Bit)[lanes.Length], claims = new (Bit, Bit)[lanes.Length];
        foreach ((int lane, View own) in lanes.Index())
        {
            Number change = own.Decide(lanes, lane).Speed;
            Bit Goes(int side) =>
                own.Cell.Front & Number.Equal(change, side).IsTrue & ~own.IsBlockedBy(
                    lanes.ElementAtOrDefault(lane + side));
            Bit Claims(Bit goes) => ClashesReach ? goes | (own.IsTail & scan.Hold(own.Cell.Front, goes).IsTrue) : goes;
            wishes[lane] = (Goes(1), Goes(-1));
            claims[lane] = (Claims(wishes[lane].Left), Claims(wishes[lane].Right));
        }

        Bit[] clashes =
        [
            .. claims.Select((own, lane) =>
                (own.Left & claims.ElementAtOrDefault(lane + 2).Right)
                    | (own.Right & claims.ElementAtOrDefault(lane - 2).Left)),
        ];
        Cell[] changed = Changed([.. lanes.Select(view => view.Cell)], wishes, clashes);
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            scan.Write(
                (lane * each) + 2,
                ClashesReach ? [wishes[lane].Left, wishes[lane].Right, clashes[lane]] : PlanesOf(changed[lane]));
        }
    }

    /// <summary>
    /// With the traffic, so a clash anywhere along a body is known at its front. Cells, wishes, new cells.
    /// </summary>
    public void Change(Scan scan)
    {
        int[] tables = [.. Enumerable.Range(0, parts.Geometry.Lanes).Select(lane => 3 * lane)];
        Cell[] cells = Array.ConvertAll(tables, first => Read(scan, first));
        Bit Noted(int first, int plane) => scan.Circuit.Read(first + 1, plane);
        Bit Clashes(int first, int lane) =>
            Noted(first, 2) | scan.Carry(1, 0, seen => (seen.IsTrue | Noted(first, 2)) & ~cells[lane].Front).IsTrue;
        Cell[] changed = Changed(
            cells, [.. tables.Select(first => (Noted(first, 0), Noted(first, 1)))], [.. tables.Select(Clashes)]);
        foreach ((int first, Cell cell) in tables.Zip(changed))
            scan.Write(first + 2, PlanesOf(cell));
    }

    /// <summary>Against the traffic, the speed rule on one lane. Its tables are as for the lane rule.</summary>
    public void Decide(Scan scan)
    {
        var own = new View(this, scan, speedRule, 0);
        Decision decision = own.Decide([own], 0);
        Bit[] planes = PlanesOf(own.Cell with { Speed = decision.Speed, Memory = decision.Memory });
        scan.Write(2, planes.Select((bit, plane) => plane < FirstOfKind ? bit & own.Cell.Front : bit));
    }

    /// <summary>
    /// With the traffic, from the decisions (0) to the cells (1). Those on their way are carried by distance.
    /// </summary>
    public void Move(Scan scan)
    {
        Cell cell = Read(scan, 0);
        Bit[] beyond = new Bit[Planes];
        for (int cells = vmax; cells >= 0; cells--)
        {
            Bit lands = (cells > 0 | cell.Front) & Number.Equal(cell.Speed, cells).IsTrue;
            Bit[] here =
                [.. PlanesOf(cell with { Front = true, Speed = cells })
                    .Zip(beyond, (own, other) => (own & lands) | other)];
            beyond = cells > 0
                ? Array.ConvertAll(here, bit => bit == false ? bit : scan.Carry(1, 0, _ => bit).IsTrue)
                : here;
        }

        scan.Write(1, beyond);
    }

    private static IEnumerable<Bit> Digits(Number number, int count) =>
        Enumerable.Range(0, count).Select(digit => number[digit]);

    /// <summary>
    /// The way to the nearest front, that one's speed, and its kind from 1. What a rule does not read is 0.
    /// </summary>
    private long[] RangesBehind(SlicedRule rule)
    {
        Sense[] read = [.. rule.Reads.Where(sense => sense.IsBehind)];
        int sight = read.Where(sense => sense.What == Feature.Gap).Select(rule.SightOf).DefaultIfEmpty().Max();
        bool changesLanes = !ReferenceEquals(rule, speedRule);
        return
        [
            sight + (sight > 0 || changesLanes ? longestTail : 0),
            read.Any(sense => sense.What == Feature.Speed) ? vmax : 0,
            read.Any(sense => sense.What == Feature.Vmax) ? kinds : 0,
        ];
    }

    private Cell Read(Scan scan, int table) => new(
        scan.Circuit.Read(table, 0),
        scan.Circuit.Read(table, 1, vmax),
        scan.Circuit.Read(table, FirstOfMemory, (1 << speedRule.MemoryDigits) - 1),
        scan.Circuit.Read(table, FirstOfKind, kinds - 1));

    private Bit[] PlanesOf(Cell cell) =>
    [
        cell.Front, .. Digits(cell.Speed, SpeedDigits), .. Digits(cell.Memory, speedRule.MemoryDigits),
        .. Digits(cell.Kind, Planes - FirstOfKind),
    ];

    private static Cell[] Changed(Cell[] cells, (Bit Left, Bit Right)[] wishes, Bit[] clashes)
    {
        Bit Moved(int lane, int side, Func<Cell, Bit> plane) => lane < 0 || lane >= cells.Length
            ? false
            : plane(cells[lane]) & ((side > 0 ? wishes[lane].Left : wishes[lane].Right) & ~clashes[lane]);
        Bit Plane(int lane, Func<Cell, Bit> plane) =>
            plane(cells[lane]) ^ Moved(lane, 1, plane) ^ Moved(lane, -1, plane) ^ Moved(lane - 1, 1, plane) ^ Moved(
                lane + 1, -1, plane);
        Number Of(int lane, Func<Cell, Number> part) =>
            Number.Of(0, part(cells[lane]).High, digit => Plane(lane, cell => part(cell)[digit]));
        return
        [
            .. cells.Select((_, lane) => new Cell(
                Plane(lane, cell => cell.Front), Of(lane, cell => cell.Speed),
                Of(lane, cell => cell.Memory), Of(lane, cell => cell.Kind))),
        ];
    }

    /// <summary>One lane as a scan against the traffic meets it. Only what a rule asks for is carried.</summary>
    private sealed class View
    {
        private readonly LaneGates gates;
        private readonly Scan scan;
        private readonly SlicedRule rule;
        private readonly int firstTable;
        private readonly Number tail, gap;
        private readonly Dictionary<Feature, Number> ofLeader = [];
        private readonly Dictionary<View, Bit> isNearer = [];

        public View(LaneGates gates, Scan scan, SlicedRule rule, int firstTable)
        {
            (this.gates, this.scan, this.rule, this.firstTable) = (gates, scan, rule, firstTable);
            Cell = gates.Read(scan, firstTable);
            tail = Gates.ByKind(Cell.Kind, [.. gates.tails.Select(cells => (Number)cells)]);
            IsTail = scan.Carry(gates.longestTail, 0, left => Number.Select(Cell.Front, tail, Number.Max(left - 1, 0)))
                .IsTrue;
            int sight = rule.Reads.Where(sense => sense is { What: Feature.Gap, IsBehind: false })
                .Append(Sense.LeaderGap).Max(rule.SightOf);
            gap = scan.Carry(sight, sight, empty => Number.Select(IsCovered, 0, Number.Min(empty + 1, sight)));
        }

        public Cell Cell { get; }

        /// <summary>Whether a vehicle whose front is further on covers the cell.</summary>
        public Bit IsTail { get; }

        private Bit IsCovered => Cell.Front | IsTail;

        public Bit IsBlockedBy(View? other) => other is null ? true : other.IsCovered | (other.Behind(0) < tail).IsTrue;

        public Decision Decide(View[] lanes, int lane)
        {
            View? On(Sense sense) => lanes.ElementAtOrDefault(lane + sense.Side);
            Bit IsBlocked(Sense sense) => sense.Side == 0 ? false : IsBlockedBy(On(sense));
            Number Sees(Sense sense) => sense.What == Feature.Lane ? lane + 1 : Number.Select(
                IsBlocked(sense), sense.What == Feature.Gap ? -1 : 0, On(sense)?.Seen(sense, tail) ?? 0);
            Bit IsLess(Sense a, Sense b) =>
                ~IsBlocked(b)
                    & (IsBlocked(a) | (On(a) is { } first && On(b) is { } second ? first.IsNearer(second) : false));
            var situation = new Situation(scan.Circuit, Sees)
            {
                FromLeader = (_, shown) => scan.Hold(Cell.Front, shown),
                IsLess = IsLess,
            };
            Bit[] coins = [.. rule.Coins.Select((_, coin) => scan.Circuit.Read(firstTable + 3 + coin, 0))];
            return rule.Decide(new(situation, rule.Vmax, coins));
        }

        /// <summary>What a vehicle with some tail, on this lane or beside it, senses on this one.</summary>
        private Number Seen(Sense sense, Number ownTail) => sense switch
        {
            { Who: Neighbour.Self } => Own(sense.What),
            { IsHeadway: true } => gap,
            { IsBehind: false } =>
                ofLeader[sense.What] = ofLeader.GetValueOrDefault(sense.What) ?? scan.Hold(Cell.Front, Own(sense.What)),
            { What: Feature.Gap } => Number.Max(Behind(0) - ownTail, 0),
            { What: Feature.Speed } => Behind(1),
            _ => Gates.ByKind(Behind(2), [0, .. gates.TopSpeeds]),
        };

        private Number Own(Feature feature) => feature switch
        {
            Feature.Speed => Cell.Speed,
            Feature.Memory => Cell.Memory,
            Feature.Kind => Cell.Kind,
            _ => gap,
        };

        private Number Behind(int which)
        {
            long[] highest = gates.RangesBehind(rule);
            return scan.Circuit.Read(firstTable + 1, highest[..which].Sum(Number.DigitsFor), highest[which]);
        }

        /// <summary>Whether its next vehicle is nearer than another lane's, however far both are.</summary>
        private Bit IsNearer(View other) => isNearer[other] = isNearer.TryGetValue(other, out Bit known)
            ? known
            : scan.Hold(IsCovered | other.IsCovered, IsCovered & ~other.IsCovered).IsTrue;
    }
}
