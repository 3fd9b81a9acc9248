using Nasch.Engine;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Randomness;

namespace Nasch.Tests.Observables;

/// <summary>The fast estimators against sums taken cell by cell, straight from their definitions.</summary>
public class DirectSumTests
{
    /// <summary>Small counts are multiplied as bytes, whose sums the largest of them nearly overflow.</summary>
    [Theory]
    [InlineData(0, 5, 152)]
    [InlineData(63, 63, 100)]
    [InlineData(60, 64, 64)]
    [InlineData(-1, 9, 52)]
    public void LaggedProducts_AnyCounts_EqualThePlainSums(int least, int most, int lags)
    {
        var random = new Random(1);
        short[] Counts(int length) => [.. Enumerable.Range(0, length).Select(_ => (short)random.Next(least, most + 1))];
        (short[] early, short[] late, long[] sums) = (Counts(8192 + 96), Counts(8192 + 96 + lags - 1), new long[lags]);
        LaggedProducts.Add(early, late, most, sums);
        Assert.Equal(sums.Select((_, lag) => early.Select((count, i) => (long)count * late[i + lag]).Sum()), sums);
    }

    [Theory]
    [InlineData(1, 1000, 1, 17)]
    [InlineData(1, 997, 4, -23)]
    [InlineData(1, 1024, 8, 0)]
    [InlineData(1, 1500, 16, 2100)]
    [InlineData(1, 1500, 32, -1600)]
    [InlineData(1, 50, 64, 9)]
    [InlineData(1, 5000, 256, 31)]
    [InlineData(2, 777, 2, 11)]
    [InlineData(2, 9000, 2048, -11)]
    public void DynamicsObserver_EqualsDirectSums(int lanes, int length, int bin, int shift)
    {
        var ring = new Ring(new Model { Lanes = lanes, Density = 0.4 }, Kernel.Fast, length);
        var schedule = new OriginSchedule(3, 7, 6);
        LagGrid[] grids = [new(5, shift / 2, bin, 2), new(21, shift, bin, 4)];
        Traffic[] history = History(ring, 60);
        Sums sums = Observe(ring, new ObserverPlan.Dynamics(schedule, grids));

        foreach (LagGrid grid in grids)
        {
            long[] products = new long[grid.Lags],
                differences = new long[grid.Lags];
            var currents = new Histogram();
            for (int origin = 0; origin < schedule.Count; origin++)
            {
                int from = (int)schedule.StepOf(origin),
                    to = from + grid.Time;
                int[][] early = Cells(history[from]),
                    late = Cells(history[to]);
                long[] passed = Passed(history, from, to);
                for (long x = origin % bin, n = 0; n < grid.BinsOn(length); x += bin, n++)
                {
                    for (int lag = 0; lag < grid.Lags; lag++)
                    {
                        products[lag] += Count(early, x, bin, 1) * Count(late, x + grid.Distance(lag), bin, 1);
                        differences[lag] += Count(early, x, bin, -1) * Count(late, x + grid.Distance(lag), bin, -1);
                    }

                    // Q at the characteristic's end, less the cars that began between its ends.
                    long between =
                        grid.Shift >= 0
                            ? Count(early, x, grid.Shift, 1)
                            : -Count(early, x + grid.Shift, -grid.Shift, 1);
                    currents.Add(passed[Wrap(x + grid.Shift, length)] - between);
                }
            }

            Assert.Equal(products, sums[TwoTimeSums.ProductsName(grid)]);
            if (lanes == 2)
                Assert.Equal(differences, sums[TwoTimeSums.LaneDifferenceName(grid)]);
            AssertReported(currents, sums, TwoTimeSums.CurrentName(grid));
        }
    }

    [Theory]
    [InlineData(13)]
    [InlineData(-13)]
    public void GrowthObserver_EqualsDirectSums(int shift)
    {
        var ring = new Ring(new Model(), Kernel.Fast, 700);
        var grid = new LagGrid(30, shift, 1, 2);
        Traffic[] history = History(ring, 30);
        Sums sums = Observe(ring, new ObserverPlan.Growth(new Probes(5, 99, 7), [grid]));

        var currents = new Histogram();
        long[] passed = Passed(history, 0, 30);
        foreach (int x in Enumerable.Range(0, 7).Select(probe => 5 + (99 * probe)))
        {
            currents.Add(
                passed[Wrap(x + shift, 700)]
                    - (Math.Sign(shift) * Count(Cells(history[0]), Math.Min(x, x + shift), Math.Abs(shift), 1)));
        }

        AssertReported(currents, sums, TwoTimeSums.CurrentName(grid));
    }

    [Theory]
    [InlineData(1, -40)]
    [InlineData(2, 650)]
    public void CovarianceObserver_EqualsTheCovarianceOfDirectHeights(int lanes, int shift)
    {
        // Each probe begins a whole number of sixteenths of a car further on, so nothing is rounded.
        var ring = new Ring(new Model { Lanes = lanes, Density = 0.25 }, Kernel.Fast, 700);
        var comb = new Comb(30, shift, 3, -17, 0.3);
        Traffic[] history = History(ring, 30);
        Sums sums = Observe(ring, new ObserverPlan.Covariances(new Probes(5, 99, 7), [comb]));

        long[] passed = Passed(history, 0, 30);
        double Height(int x) => Count(Cells(history[0]), 0, x, 1) - passed[Wrap(x, 700)] - (0.25 * lanes * x);
        double[] totals = [.. sums[CovarianceObserver.NameOf(comb)].Select(sum => (double)sum)];
        for (int pair = 0; pair <= Comb.Pairs; pair++)
        {
            IEnumerable<double> At(int tooth) =>
                Enumerable.Range(0, 7).Select(probe => Height(705 + (99 * probe) + shift + (3 * tooth)));
            Assert.Equal(
                MathNet.Numerics.Statistics.Statistics.PopulationCovariance(At(-pair), At(pair)),
                CovarianceObserver.Covariance(totals, pair),
                1e-9);
        }
    }

    [Theory]
    [InlineData(1, 1000)]
    [InlineData(2, 1543)]
    public void WindowSums_EqualDirectVariances(int lanes, int length)
    {
        var ring = new Ring(new Model { Lanes = lanes }, Kernel.Fast, length);
        Traffic traffic = History(ring, 200)[^1];
        var snapshot = new Snapshot(length, lanes);
        snapshot.Fill(traffic);
        var windows = new WindowSums(length);
        windows.Add(snapshot);
        double[] kappas = WindowSums.Kappas(
            [.. windows.Totals.Select(total => (double)total)],
            length,
            lanes,
            ring.CarsPerLane);

        int[][] cells = Cells(traffic);
        double Variance(int width, int stride, int count) =>
            Enumerable
                .Range(0, count)
                .Average(i =>
                    Math.Pow((Count(cells, i * stride, width, 1) / (double)lanes) - (ring.Density * width), 2));
        Assert.NotEmpty(kappas);
        foreach ((int rung, double kappa) in kappas.Index())
        {
            int w = WindowSums.Width(rung),
                n = length / w;
            Assert.Equal((Variance(2 * w, w, n - 1) - Variance(w, w, n)) / w / (1 - (3.0 * w / length)), kappa, 1e-10);
        }
    }

    [Fact]
    public void Odometer_GrowsByTheSumOfSpeeds()
    {
        var ring = new Ring(new Model { Lanes = 2 }, Kernel.Fast, 333);
        long[] odometer = Observe(ring, new ObserverPlan.Timeline("t", [0, 50]))[
            TimelineObserver.OdometerName("t")
        ];
        Assert.Equal(
            History(ring, 50).Skip(1).Sum(road => road.Lanes.Sum(lane => lane.Speeds.Sum(v => v))),
            odometer[1] - odometer[0]);
    }

    [Fact]
    public void Surface_RisesByTwoForEachCarThatPasses()
    {
        var ring = new Ring(new Model(), Kernel.Fast, 100);
        SpaceTime picture = SpaceTime.Record(Start(ring), ring, 100, 41);
        long[] passed = Passed(History(ring, 40), 0, 40);
        Assert.Equal(
            [.. passed.Append(passed[0]).Select(cars => 2.0 * cars)],
            picture.Heights(40).Zip(picture.Heights(0), (after, before) => after - before));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void CarTracker_EachCarMovesByItsOwnSpeed(int lanes)
    {
        var model = new Model { Lanes = lanes, Density = 0.25 };
        var tracker = new CarTracker(model);
        var paths = History(new Ring(model, Kernel.Fast, 80), 300)
            .Select(tracker.Follow)
            .ToArray();
        var moves = paths.Zip(paths.Skip(1), (before, after) => before.Zip(after)).SelectMany(cars => cars).ToArray();
        Assert.All(moves, move => Assert.Equal((move.First.Cell + move.Second.Speed) % 80, move.Second.Cell));
        Assert.Equal(lanes == 2, moves.Any(move => move.First.Lane != move.Second.Lane));
    }

    [Fact]
    public void Observe_OnceWarm_AllocatesNothing()
    {
        var ring = new Ring(new Model(), Kernel.Fast, 5000);
        IChain chain = Start(ring);
        chain.Advance(10_000);
        var observer = new DynamicsObserver(ring, new OriginSchedule(0, 10, 1000), [new(20, 21, 8, 6)]);
        var frame = new Frame(chain, 5000, 1);
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int frames = 0; frames < 50; frames++, chain.Advance(10))
                observer.Observe(frame.At(observer.NextStep.Value));
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.NotEqual(0, Allocated());
        Assert.Equal(0, Allocated());
    }

    [Fact]
    public void Observers_SharingAChain_SeeWhatEachSeesAlone()
    {
        var ring = new Ring(new Model { Lanes = 2 }, Kernel.Fast, 1000);
        ObserverPlan[] observers =
        [
            new ObserverPlan.Dynamics(new OriginSchedule(3, 7, 6), [new(21, 4, 2, 4)]),
            new ObserverPlan.Timeline("t", [0, 10, 24, 100]),
            new ObserverPlan.Stationary("s", new BlockSchedule(10, 2, 3, 7)),
        ];
        Assert.Equal(
            observers.SelectMany(observer => Observe(ring, observer).Arrays).ToDictionary(),
            Observe(ring, observers).Arrays.ToDictionary());
    }

    [Fact]
    public void KeptState_RandomRoads_ComeBackCarForCar()
    {
        var random = new Random(5);
        for (int trial = 0; trial < 200; trial++)
        {
            int length = random.Next(1, 300), vmax = random.Next(1, 64);
            Lane Cars()
            {
                int[] cells =
                    [.. Enumerable.Range(0, length).OrderBy(_ => random.Next()).Take(random.Next(length + 1)).Order()];
                return new Lane(cells, [.. cells.Select(_ => (byte)random.Next(vmax + 1))])
                    .From(random.Next(cells.Length));
            }

            var traffic = new Traffic(length, [Cars(), Cars()]);
            var sums = new Sums();
            KeptState.Keep(sums, "road", traffic);
            Assert.Equal(traffic.Lanes.Select(Listed), KeptState.Restore(sums, "road", length, 2).Lanes.Select(Listed));
        }

        static string Listed(Lane lane) => string.Join(' ', lane.Positions.Zip(lane.Speeds));
    }

    private static IChain Start(Ring ring) =>
        Chains.Start(ring.Model, ring.Kernel, ring.EquallySpaced(), StreamKey.Of(1, "direct"));

    private static Sums Observe(Ring ring, params ObserverPlan[] observers)
    {
        var start = new StartPlan.Arranged(Arrangement.Equal);
        var unit =
            new Unit([new ChainPlan(ring, start, StreamKey.Of(1, "direct"), 100, observers, 1e-4)], 0, ChainParts.None);
        while (!unit.IsDone)
            unit.RunSlice();
        return unit.Sums;
    }

    private static Traffic[] History(Ring ring, int steps)
    {
        IChain chain = Start(ring);
        return
        [
            .. Enumerable
                .Range(0, steps + 1)
                .Select(step =>
                {
                    chain.Advance(Math.Min(step, 1));
                    return chain.Capture();
                }),
        ];
    }

    private static int[][] Cells(Traffic traffic) =>
        [
            .. traffic.Lanes.Select(lane =>
            {
                int[] cells = new int[traffic.Length];
                Array.ForEach(lane.Positions, position => cells[position] = 1);
                return cells;
            }),
        ];

    /// <summary>For each cell, the cars that passed its left edge.</summary>
    private static long[] Passed(Traffic[] history, int from, int to)
    {
        long[] passed = new long[history[0].Length];
        foreach (
            (int position, byte speed) in history[(from + 1)..(to + 1)]
                .SelectMany(road => road.Lanes)
                .SelectMany(lane => lane.Positions.Zip(lane.Speeds)))
        {
            for (int back = 0; back < speed; back++)
                passed[Wrap(position - back, passed.Length)]++;
        }

        return passed;
    }

    private static long Count(int[][] lanes, long first, long cells, int secondLaneSign)
    {
        long count = 0;
        for (long x = first; x < first + cells; x++)
        {
            count +=
                lanes[0][Wrap(x, lanes[0].Length)]
                + (lanes.Length == 2 ? secondLaneSign * lanes[1][Wrap(x, lanes[0].Length)] : 0);
        }

        return count;
    }

    private static long Wrap(long cell, int length) => ((cell % length) + length) % length;

    private static void AssertReported(Histogram expected, Sums sums, string name)
    {
        var direct = new Sums();
        expected.Report(direct, name);
        Assert.All(direct.Arrays, array => Assert.Equal(array.Value, sums[array.Key]));
    }
}
