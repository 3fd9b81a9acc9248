using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Nasch.Circuits;
using Nasch.Models.Families.OpenRoads;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models.Families.Continuous;

/// <summary>512 copies of one lane in continuous time, one in each bit of a plane.</summary>
internal sealed unsafe class ClockedRoads<TWord> : IChain, IOpenRoads
    where TWord : struct, IWord<TWord>
{
    private readonly OpenRoad road;
    private readonly TickCircuit gates;
    private readonly SharedClocks<TWord> clocks;
    private readonly Arrivals<TWord> arrivals;
    private readonly List<RowKernel> codes = [];
    private readonly Zone[] zones;
    private readonly Dictionary<int, Edge> edges = [];
    private readonly PlaneBuffer edgePlanes;
    private readonly Timetable exit;
    private readonly BernoulliMasks<TWord>[] leaving;
    private LoopDetector? detector;

    public ClockedRoads(OpenRoad road, Traffic start, StreamKey key, bool keepsSpeeds = true)
    {
        (this.road, zones, Tally, exit) = (road, road.Zones(), new(road, start), new(road.Exit));
        gates = TickCircuit.For(road, keepsSpeeds);
        (int behind, int ahead) = gates.Window;
        Rows = new(gates.Row, road.Length, new(behind, ahead + gates.Tails.Max()));
        Rows.Place(start.Lanes[0]);
        (arrivals, edgePlanes) = (new(road, Rows, gates.Row, key), new(gates.EdgePlanes));
        leaving = [.. road.Exit.Select(
            (spell, index) => new BernoulliMasks<TWord>(spell.Chance, key.For(Purpose.Exit, index)))];

        Dictionary<int, int> codeOf = zones.DistinctBy(zone => zone.Number).ToDictionary(zone => zone.Number, zone =>
        {
            RowKernel code = CodeOf(zone, null);
            if (!codes.Contains(code))
                codes.Add(code);
            return codes.IndexOf(code);
        });
        clocks = new(road, key, ((nint)Rows[0], (nint)Rows[1] - (nint)Rows[0]), zone => codeOf[zone.Number]);
        foreach (CountingLine line in Tally.Lines)
            Watch(line.Cell - ahead, line.Cell);
        if (road.IsClosed)
            Watch(0, behind);
    }

    public CellRows Rows { get; }

    public IOpenRoads Roads => this;

    public Tally Tally { get; }

    /// <summary>A detector is told of the first copy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(long steps, LoopDetector? detector = null)
    {
        if (detector is not null && detector != this.detector)
            Watch(detector.Cell + 1 - gates.Vmax, detector.Cell + 1);
        for (this.detector = detector; steps > 0; steps--, Tally.Step++)
        {
            clocks.BeginUnit();
            while (clocks.Next() is > 0 and var ticks)
            {
                if (clocks.Code != SharedClocks<TWord>.Alone)
                    codes[clocks.Code].Run(clocks.Streams, ticks);
                else if (clocks.Clock < road.Length)
                    TickAtEdge(clocks.Clock, edges[clocks.Clock]);
                else
                    arrivals.Tick(clocks.Clock, Vector512.Load(*clocks.Stream(TickCircuit.Takers)), Tally);
            }

            foreach (CountingLine line in Tally.Lines)
            {
                if (line.HasDetector)
                    line.Occupied.Add(arrivals.Covering(line.Cell - 1));
            }

            detector?.EndStep((int)(arrivals.Covering(detector.Cell).ToScalar() & 1));
        }

        GC.KeepAlive(this);
    }

    public Traffic Capture() => Rows.Capture();

    public void Read(Snapshot snapshot) => snapshot.Fill(Capture());

    public void ReadProfile(Span<int> cars, Span<int> speeds) => Rows.ReadProfile(cars, speeds);

    public long[] Filling()
    {
        if (!road.IsClosed)
            return Tally.Cars();
        var speeds = new CopyCounter();
        for (int plane = 0; plane < road.Length * gates.Row.SpeedDigits; plane++)
        {
            (int cell, int digit) = Math.DivRem(plane, gates.Row.SpeedDigits);
            speeds.Add(Rows[cell][CellPlanes.FirstOfSpeed + digit], digit);
        }

        return Tally.Read(speeds);
    }

    public void SaveRandomState(BinaryWriter writer)
    {
        Array.ForEach<IRandomState>([clocks, arrivals, .. leaving], state => state.Save(writer));
        Tally.Save(writer);
    }

    public void RestoreRandomState(BinaryReader reader)
    {
        Array.ForEach<IRandomState>([clocks, arrivals, .. leaving], state => state.Restore(reader));
        Tally.Restore(reader);
    }

    private RowKernel CodeOf(Zone zone, IReadOnlyList<Language.Outcome>? outcomes)
    {
        SlicedRule rule = zone.Model.Rule.Sliced(zone.Model)!;
        string certain = string.Concat(rule.Coins.Select(coin => coin.P switch { 0 => '0', 1 => '1', _ => '?' }));
        return RowKernel.Of<TWord>(
            (rule.Name, certain, gates, outcomes?.Count), width => gates.Of(zone.Model, rule, outcomes, width));
    }

    /// <summary>Has the ticks of some cells come alone, with the code that heeds and counts lines.</summary>
    private void Watch(int from, int to)
    {
        for (int listed = Math.Max(from, road.IsClosed ? to - road.Length : 0); listed < to; listed++)
        {
            int cell = Wrapped(listed);
            Zone zone = Array.Find(zones, zone => cell < zone.To)!;
            bool canLeave = !road.IsClosed && cell + gates.Vmax >= road.Length;
            IEnumerable<(T What, int Away)> Within<T>(IEnumerable<T> lines, Func<T, int> before, int reach) =>
                lines.Select(line => (line, Away: road.MoveToPass(before(line), cell)))
                    .Where(line => line.Away > 0 && line.Away <= reach);
            clocks.Single(cell);
            edges[cell] = new(
                CodeOf(zone, canLeave ? road.OutcomesAtExit(zone) : []),
                TickCircuit.FirstCoin + TickCircuit.Tossed(zone.Model.Rule.Sliced(zone.Model)!).Length,
                [.. Within(road.Layout.Lights, light => light.Cell, gates.Window.Ahead)],
                [.. Within(Tally.Lines, line => line.Cell, gates.Vmax)]);
        }
    }

    private int Wrapped(int cell) => ((cell % road.Length) + road.Length) % road.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TickAtEdge(int cell, Edge edge)
    {
        var planes = (Vector512<ulong>*)edgePlanes.Start;
        (int behind, int ahead) = gates.Window;
        int length = road.Length, toEnd = length - cell, cellsLeft = Math.Min(toEnd - 1, gates.Vmax);
        for (int away = 1; away <= ahead; away++)
            planes[away - 1] = default;
        foreach ((Light light, int first) in edge.Lights)
        {
            for (int away = first; away <= ahead && light.IsRed(Tally.Step); away += road.IsClosed ? length : ahead)
                planes[away - 1] = Vector512<ulong>.AllBitsSet;
        }

        if (road.IsClosed)
        {
            // The spare rows show what lies beyond the ring's ends.
            for (int beyond = length; beyond <= cell + ahead; beyond++)
                Rows.Copy(beyond % length, beyond);
            for (int before = cell - behind; before < 0; before++)
                Rows.Copy(Wrapped(before), before);
        }
        else if (toEnd <= ahead)
        {
            planes[toEnd - 1] = ~Vector512.Load(leaving[exit.SpellAt(Tally.Step)].Take(1));
            for (int digit = 0; digit < gates.MoveDigits; digit++)
                planes[gates.FirstOfCellsLeft + digit] = Vector512.Create(0UL - (ulong)((cellsLeft >> digit) & 1));
        }

        *clocks.Stream(edge.Stream) = edgePlanes.Start;
        edge.Code.Run(clocks.Streams, 1);
        for (int away = toEnd; away <= gates.Vmax; away++)
        {
            if (!road.IsClosed)
                Rows.Clear(cell + away, 1);
            else if (away < length)
                Rows.Copy(cell + away, cell + away - length);
        }

        Count(cell, edge, planes + gates.FirstOfPassing - 1, planes + gates.FirstOfMove);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Count(int cell, Edge edge, Vector512<ulong>* movedAtLeast, Vector512<ulong>* move)
    {
        foreach ((CountingLine line, int away) in edge.Lines)
        {
            Tally.Pass(line, movedAtLeast[away]);
            for (int digit = 0; line.HasDetector && digit < gates.MoveDigits; digit++)
                line.Speeds.Add(movedAtLeast[away] & move[digit], digit);
        }

        if (detector is null || road.MoveToPass(detector.Cell + 1, cell) is not (var least and <= Model.MaxVmax))
            return;
        int first = 0;
        while (first < gates.Vmax && (movedAtLeast[first + 1].ToScalar() & 1) != 0)
            first++;
        if (first >= least)
            detector.Pass(0, first);
    }

    /// <summary>A cell near a line or a ring's end, with the lights and the lines that are so many cells on.</summary>
    private sealed record Edge(RowKernel Code, int Stream, (Light, int)[] Lights, (CountingLine, int)[] Lines);
}
