using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Nasch.Randomness;
using Nasch.Simd;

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

    private const double UsualShare = 0.5;
    private const int MostTicks = 128, MostHalvings = 12;

    // The ends of a road together tick for this share of its cells, and each for at most so many of them.
    private const double EndShare = 1.0 / 16, MostCellsPerEnd = 64;

    // Coins that serve fewer clocks than this would give copies the same bits at the same places.
    private const int FewestClocksToSlide = 64;

    private readonly WeightedChoice choice;
    private readonly PoissonCounts counts;
    private readonly BernoulliMasks<TWord> fair;
    private readonly List<IRandomState> sources = [];
    private readonly Lot[] lots;
    private readonly PlaneBuffer list, lateTakers = new(MostTicks);
    private readonly nint firstRow, rowBytes;

    // Each group of copies has its own Poisson number of the unit's ticks, since a common one would tie their flows.
    private readonly long[] ticksOfGroup = new long[OpenRoad.Groups];
    private long done;

    private readonly ulong* words;
    private int usedWords;

    /// <param name="road">The system.</param>
    /// <param name="key">The chain's stream.</param>
    /// <param name="rows">The address of the first cell, and the bytes from one to the next.</param>
    /// <param name="codeOf">For each zone, a number. Ticks with equal ones share a batch.</param>
    public SharedClocks(OpenRoad road, StreamKey key, (nint First, nint Bytes) rows, Func<Zone, int> codeOf)
    {
        double[] rates = road.ClockRates();
        int[] halvings = Halvings(road, rates);
        choice = new([.. rates.Zip(halvings, (rate, halved) => Math.ScaleB(rate / UsualShare, halved))]);
        (counts, fair, (firstRow, rowBytes)) = (new(choice.Total), new(0.5, key.For(Purpose.Clock)), rows);
        words = fair.Take(BernoulliMasks<TWord>.BlockPlanes);
        sources.Add(fair);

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
            Dictionary<int, Lot> own = takers.ToDictionary(one => one.Key, one => new Lot(codeOf(first), one.Value, coins));
            foreach (int cell in alike.SelectMany(zone => Enumerable.Range(zone.From, zone.To - zone.From)))
                lots[cell] = own[halvings[cell]];
        }

        for (int clock = road.Length; clock < lots.Length; clock++)
            lots[clock] = new(Alone, takers[halvings[clock]], []);
        list = new(MostTicks * (TickCircuit.FirstCoin + lots.Max(lot => lot.Coins.Length)) / Plane.Words);
    }

    /// <summary>
    /// For each tick of the batch, the streams of a <see cref="TickCircuit"/>. One that is alone has room for another.
    /// </summary>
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
    public void Single(int cell) => lots[cell] = lots[cell] with { Code = Alone };

    public void BeginUnit()
    {
        done = 0;
        foreach (ref long ticks in ticksOfGroup.AsSpan())
        {
            RefillWords();
            ticks = counts.Of(words[usedWords++]);
        }
    }

    /// <summary>Draws the next batch, and gives its ticks: none at the end of the unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Next()
    {
        if (done >= nextStop)
            FindTakingGroups();
        if (done >= nextStop)
            return (int)(nextStop = 0);

        RefillWords();
        int ticks = Fill((int)Math.Min(Math.Min(MostTicks, nextStop - done), WordsInBlock - usedWords));
        for (int tick = 0, streams = TickCircuit.FirstCoin + lots[Clock].Coins.Length; isLate && tick < ticks; tick++)
        {
            ulong** takers = Streams + (tick * streams) + TickCircuit.Takers;
            (Vector512.Load(*takers) & taking).Store(*takers = lateTakers.Start + (tick * Plane.Words));
        }

        (done, usedWords) = (done + ticks, usedWords + ticks);
        return ticks;
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(usedWords);
        sources.ForEach(source => source.Save(writer));
    }

    public void Restore(BinaryReader reader)
    {
        usedWords = reader.ReadInt32();
        sources.ForEach(source => source.Restore(reader));
    }

    /// <summary>How often q is halved, so that no clock ticks much less often than the mean cell's, or an end's.</summary>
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Fill(int most)
    {
        ulong* word = words + usedWords;
        ulong** stream = Streams;
        int clock = Clock = choice.Of(*word), code = lots[clock].Code, ticks = 0;
        for (Lot lot = lots[clock]; ;)
        {
            *stream++ = (ulong*)(firstRow + (clock * rowBytes));
            *stream++ = lot.Takers.Next();
            bool isSpent = lot.Takers.IsSpent;
            foreach (SlidingMasks coin in lot.Coins)
            {
                *stream++ = coin.Next();
                isSpent |= coin.IsSpent;
            }

            if (++ticks == most || isSpent || code == Alone || (lot = lots[clock = choice.Of(*++word)]).Code != code)
                return ticks;
        }
    }

    private void FindTakingGroups()
    {
        Span<uint> groups = stackalloc uint[OpenRoad.Groups];
        (nextStop, isLate) = (long.MaxValue, false);
        for (int group = 0; group < groups.Length; group++)
        {
            bool takes = ticksOfGroup[group] > done;
            (groups[group], isLate) = (takes ? uint.MaxValue : 0, isLate | !takes);
            nextStop = Math.Min(nextStop, takes ? ticksOfGroup[group] : long.MaxValue);
        }

        taking = Vector512.Create<uint>(groups).AsUInt64();
        nextStop = nextStop == long.MaxValue ? 0 : nextStop;
    }

    private void RefillWords()
    {
        if (usedWords == WordsInBlock)
        {
            fair.Take(BernoulliMasks<TWord>.BlockPlanes);
            usedWords = 0;
        }
    }

    private const int WordsInBlock = BernoulliMasks<TWord>.BlockPlanes * Plane.Words;
    private long nextStop;
    private bool isLate;
    private Vector512<ulong> taking;

    /// <summary>What the ticks of some clocks draw on.</summary>
    private sealed record Lot(int Code, SlidingMasks Takers, SlidingMasks[] Coins);
}
