using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Nasch.Circuits;
using Nasch.Randomness;
using Nasch.Simd;
using Plane = Nasch.Simd.Plane;

namespace Nasch.Models.Families.Continuous;

/// <summary>
/// The ticks of 512 copies of a road, a batch at a time. A clock of rate r ticks for all at the rate r / q, and each
/// copy takes a tick with the probability q, by a coin of its own. So each is exactly the continuous process.
/// </summary>
/// <remarks>
/// The copies are correlated in proportion to q. Where a few clocks decide the flow, as slow cells and the ends of a
/// road do, q is therefore small. All that is drawn here is part of every stored plan.
/// </remarks>
internal sealed unsafe class SharedClocks<TWord> : IRandomState
    where TWord : struct, IWord<TWord>
{
    /// <summary>The code of a tick that comes in a batch of its own.</summary>
    public const int Alone = -1;

    private const int BlockWords = BernoulliMasks<TWord>.BlockPlanes * Plane.Words;
    private const double UsualShare = 0.5, BulkShare = 0.75;

    // The lists have room for a vector more.
    private const int MostTicks = Circuit.ListLength - 16, MostHalvings = 12;

    // The ends of a road together tick for this share of its cells, and each for at most so many of them.
    private const double EndShare = 1.0 / 16, MostCellsPerEnd = 64;

    // Coins that serve fewer clocks than this would give copies the same bits at the same places.
    private const int FewestClocksToSlide = 64;

    private readonly WeightedChoice choice;
    private readonly PoissonCounts counts;
    private readonly BernoulliMasks<TWord> fair;
    private readonly RandomStream forCounts;
    private readonly List<IRandomState> sources;
    private readonly Lot[] lots;
    private readonly PlaneBuffer list, lateTakers = new(MostTicks);
    private readonly nint firstRow, rowBytes;

    // The clocks of the next ticks are drawn a block at a time.
    private readonly int[] drawn = new int[BlockWords + Vector<int>.Count];
    private int used;

    // The longest row of cells that are alike, if it holds most of the road.
    private (int First, int Last)? bulk;

    // Each group of copies has its own Poisson number of the unit's ticks, since a common one would tie their flows.
    // Those that are over are masked out.
    private readonly long[] ticksOfGroup = new long[OpenRoad.Groups];
    private readonly int[] groups = new int[OpenRoad.Groups];
    private readonly uint[] taking = new uint[OpenRoad.Groups];
    private long done;
    private int groupsOver;

    /// <param name="road">The system.</param>
    /// <param name="key">The chain's stream.</param>
    /// <param name="rows">The address of the first cell, and the bytes of its planes.</param>
    /// <param name="codeOf">For each zone, a number. Ticks with equal ones share a batch.</param>
    public SharedClocks(OpenRoad road, StreamKey key, (nint First, nint Bytes) rows, Func<Zone, int> codeOf)
    {
        double[] rates = road.ClockRates();
        int[] halvings = Halvings(road, rates);
        choice = new([.. rates.Zip(halvings, (rate, halved) => Math.ScaleB(rate / UsualShare, halved))]);
        (counts, fair, (firstRow, rowBytes)) = (new(choice.Total), new(0.5, key.For(Purpose.Clock)), rows);
        (forCounts, used) = (new(key.For(Purpose.Clock, 1)), BlockWords);
        sources = [fair, forCounts];

        SlidingMasks Masks(double p, StreamKey stream, int clocks)
        {
            var masks = SlidingMasks.Of<TWord>(p, stream, clocks >= FewestClocksToSlide ? 1 : Plane.Words);
            sources.Add(masks);
            return masks;
        }

        Dictionary<int, SlidingMasks> takers = halvings.CountBy(halved => halved).ToDictionary(
            one => one.Key, one => Masks(Math.ScaleB(UsualShare, -one.Key), key.For(Purpose.Tick, one.Key), one.Value));
        lots = new Lot[rates.Length];
        foreach (IGrouping<int, Zone> alike in road.Zones().GroupBy(zone => zone.Number))
        {
            (Zone first, int cells) = (alike.First(), alike.Sum(zone => zone.To - zone.From));
            SlidingMasks[] coins =
            [
                .. TickCircuit.Tossed(first.Model.Rule.Sliced(first.Model)!)
                    .Select(coin => Masks(coin.P, coin.Stream(key.For(Purpose.Zone, alike.Key)), cells)),
            ];
            Dictionary<int, Lot> own =
                takers.ToDictionary(one => one.Key, one => new Lot(codeOf(first), one.Value, coins));
            foreach (int cell in alike.SelectMany(zone => Enumerable.Range(zone.From, zone.To - zone.From)))
                lots[cell] = own[halvings[cell]];
        }

        for (int clock = road.Length; clock < lots.Length; clock++)
            lots[clock] = new(Alone, takers[halvings[clock]], []);
        list = new(Circuit.ListLength * (TickCircuit.FirstCoin + lots.Max(lot => lot.Coins.Length) + 1) / Plane.Words);
    }

    /// <summary>The batch, as the streams of a <see cref="TickCircuit"/>. The caller fills in any of an edge.</summary>
    public ulong** Streams => (ulong**)list.Start;

    /// <summary>The clock of the batch's first tick, as <see cref="RoadSystem.ClockRates"/> numbers them.</summary>
    public int Clock { get; private set; }

    /// <summary>That of the batch.</summary>
    public int Code => lots[Clock].Code;

    /// <summary>The ticks in a unit of time, on average.</summary>
    public static double TicksOf(OpenRoad road)
    {
        double[] rates = road.ClockRates();
        return rates.Zip(Halvings(road, rates), (rate, halved) => Math.ScaleB(rate / UsualShare, halved)).Sum();
    }

    /// <summary>From now on the ticks of a cell come alone. That changes nothing that is drawn.</summary>
    public void Single(int cell) => (lots[cell], bulk) = (lots[cell] with { Code = Alone }, null);

    /// <summary>The addresses of one stream, for each tick of the batch.</summary>
    public ulong** Stream(int number) => Streams + (number * Circuit.ListLength);

    public void BeginUnit()
    {
        (done, groupsOver) = (0, 0);
        bulk ??= LongestLot();
        for (int group = 0; group < groups.Length; group++)
        {
            (ticksOfGroup[group], groups[group], taking[group]) =
                (counts.Of(forCounts.NextBits()), group, uint.MaxValue);
        }

        ticksOfGroup.AsSpan().Sort(groups.AsSpan());
    }

    /// <summary>Draws the next batch, and gives its ticks: none at the end of the unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Next()
    {
        if (done > 0)
            lots[drawn[used - 1]].Refill();
        if (done == ticksOfGroup[^1])
            return 0;
        if (used == BlockWords)
        {
            choice.Of(new(fair.Take(BernoulliMasks<TWord>.BlockPlanes), BlockWords), drawn.AsSpan(0, BlockWords));
            used = 0;
        }

        Clock = drawn[used];
        int most = Code == Alone ? 1 : (int)Math.Min(Math.Min(MostTicks, BlockWords - used), ticksOfGroup[^1] - done);
        (int first, int last) = bulk.GetValueOrDefault();
        int ticks = Clock >= first && Clock <= last ? FillBulk(most, first, last) : Fill(drawn.AsSpan(used, most));
        for (int tick = (int)Math.Clamp(ticksOfGroup[0] - done, 0, ticks); tick < ticks; tick++)
        {
            while (done + tick >= ticksOfGroup[groupsOver])
                taking[groups[groupsOver++]] = 0;
            ulong** takers = Stream(TickCircuit.Takers) + tick;
            (Vector512.Load(*takers) & Vector512.Create(taking).AsUInt64()).Store(
                lateTakers.Start + (tick * Plane.Words));
            *takers = lateTakers.Start + (tick * Plane.Words);
        }

        (done, used) = (done + ticks, used + ticks);
        return ticks;
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(used);
        writer.WriteAll<int>(drawn.AsSpan(0, BlockWords));
        sources.ForEach(source => source.Save(writer));
    }

    public void Restore(BinaryReader reader)
    {
        used = reader.ReadInt32();
        reader.ReadAll<int>(drawn.AsSpan(0, BlockWords));
        sources.ForEach(source => source.Restore(reader));
    }

    /// <summary>
    /// How often q is halved, so that no clock ticks much less often than the mean cell's, or an end's.
    /// </summary>
    private static int[] Halvings(OpenRoad road, double[] rates)
    {
        int firstEnd = road.IsClosed ? rates.Length : Math.Max(road.Length - road.Model.TopSpeed, 0);
        double mean = rates.Take(road.Length).Aggregate(0.0, (sum, rate) => sum + rate) / road.Length;
        double ofEnd = mean * Math.Clamp(EndShare * road.Length / (rates.Length - firstEnd), 1, MostCellsPerEnd);
        return
        [
            .. rates.Select((rate, clock) =>
                rate == 0 ? 0 : Math.Clamp(Math.ILogB((clock < firstEnd ? mean : ofEnd) / rate), 0, MostHalvings)),
        ];
    }

    /// <summary>A batch ends before a tick of another code, and with the last mask of any block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Fill(ReadOnlySpan<int> clocks)
    {
        (Lot[] lotOf, int code) = (lots, Code);
        ulong** rows = Streams;
        for (int tick = 0; tick < clocks.Length; tick++)
        {
            Lot lot = lotOf[clocks[tick]];
            if (lot.Code != code)
                return tick;

            SlidingMasks lowest = lot.Takers;
            ulong** stream = rows + tick;
            *stream = (ulong*)(firstRow + (clocks[tick] * rowBytes));
            *(stream += Circuit.ListLength) = lowest.Next();
            foreach (SlidingMasks coin in lot.Coins)
            {
                *(stream += Circuit.ListLength) = coin.Next();
                if (coin.IsSpent)
                    lowest = coin;
            }

            if (lowest.IsSpent)
                return tick + 1;
        }

        return clocks.Length;
    }

    /// <summary>The same for ticks in the bulk, a stream at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FillBulk(int ticks, int first, int last)
    {
        Lot lot = lots[first];
        ticks = Math.Min(ticks, lot.Takers.Ready);
        foreach (SlidingMasks coin in lot.Coins)
            ticks = Math.Min(ticks, coin.Ready);
        ticks = drawn.AsSpan(used, ticks).IndexOfAnyExceptInRange(first, last) is >= 0 and var other ? other : ticks;

        (Vector<long> start, Vector<int> planes) = (new(firstRow), new((int)rowBytes >> 6));
        for (int tick = 0; tick < ticks; tick += Vector<int>.Count)
        {
            Vector.Widen(new Vector<int>(drawn, used + tick) * planes, out Vector<long> low, out Vector<long> high);
            (start + (low << 6)).Store((long*)Streams + tick);
            (start + (high << 6)).Store((long*)Streams + tick + Vector<long>.Count);
        }

        lot.Takers.Next(Stream(TickCircuit.Takers), ticks);
        for (int coin = 0; coin < lot.Coins.Length; coin++)
            lot.Coins[coin].Next(Stream(TickCircuit.FirstCoin + coin), ticks);
        return ticks;
    }

    private (int First, int Last) LongestLot()
    {
        for (int first = 0, end = 1; first < lots.Length; first = end++)
        {
            while (end < lots.Length && ReferenceEquals(lots[end], lots[first]))
                end++;
            if (lots[first].Code != Alone && end - first > BulkShare * lots.Length)
                return (first, end - 1);
        }

        return (0, -1);
    }

    /// <summary>What the ticks of some clocks draw on.</summary>
    private sealed record Lot(int Code, SlidingMasks Takers, SlidingMasks[] Coins)
    {
        /// <summary>Once the masks of a batch have been used.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Refill()
        {
            if (Takers.IsSpent)
                Takers.Refill();
            foreach (SlidingMasks coin in Coins)
            {
                if (coin.IsSpent)
                    coin.Refill();
            }
        }
    }
}
