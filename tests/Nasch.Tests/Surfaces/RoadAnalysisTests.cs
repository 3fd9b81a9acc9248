using Nasch.Statistics;
using Nasch.Surfaces;

namespace Nasch.Tests.Surfaces;

/// <summary>Against the parallel TASEP, whose stationary state is a Markov chain along the road.</summary>
public class RoadAnalysisTests
{
    private const double Hop = 0.5;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Road_GivesTheExactFlowAndKappa_AndItsStructureHasTheAreaKappa(bool isRing)
    {
        RoadAnalysis road = Analysed(16384, 128, 0.3, isRing, seed: 1);
        double density = road.Density.Value;
        Assert.True((road.Flow - Flow(density)).IsWithin(0, 3), $"{road.Flow}");
        Assert.True((road.Kappa - Kappa(density)).IsWithin(0, 3), $"{road.Kappa}");
        Assert.InRange(road.Kappa.RelativeError, 0, 0.2);

        // The errors of neighbouring points move together, so their sum bounds that of the area.
        var curve = road.Structure[^1].Curve;
        double bin = curve[1].X - curve[0].X;
        Assert.Equal(Kappa(density), bin * curve.Sum(at => at.Y.Value), bin * curve.Sum(at => at.Y.Error));
        double speed = (Flow(density + 1e-6) - Flow(density)) / 1e-6;
        Assert.Equal(speed * road.Structure[^1].Time, curve.MaxBy(at => at.Y.Value).X, 2 * bin);
    }

    [Fact]
    public void Flow_OfCarsThatGoBothWays_IsNotGuessed()
    {
        var random = new Random(1);
        double[] cells = [.. Enumerable.Range(0, 1024).Select(_ => (double)random.Next(2))];
        double[] Next(int time)
        {
            for (int x = time % 2; x + 1 < cells.Length; x += 2)
                (cells[x], cells[x + 1]) = random.Next(2) == 0 ? (cells[x + 1], cells[x]) : (cells[x], cells[x + 1]);
            return [.. cells];
        }

        Assert.False(Of([.. Enumerable.Range(0, 64).Select(Next)], isRing: true).Flow.IsKnown);
    }

    [Fact]
    public void Flow_OfCarsThatMoveOneAtATime_IsTheirHops()
    {
        var random = new Random(1);
        double[] cells = [.. Enumerable.Range(0, 1024).Select(_ => (double)random.Next(2))];
        int hops = 0;
        double[] Next(int time)
        {
            for (int tick = 0; time > 0 && tick < cells.Length; tick++)
            {
                int x = random.Next(cells.Length), ahead = (x + 1) % cells.Length;
                if (cells[x] > cells[ahead])
                    (cells[x], cells[ahead], hops) = (0, 1, hops + 1);
            }

            return [.. cells];
        }

        RoadAnalysis road = Of([.. Enumerable.Range(0, 65).Select(Next)], isRing: true);
        Assert.Equal(hops / 1024.0 / 64, road.Flow.Value, 1e-12);
    }

    [Fact]
    public void Road_ThatBeganAtRandom_IsSeenToSettle()
    {
        var random = new Random(1);
        double[] cells = [.. Enumerable.Range(0, 65536).Select(_ => (double)random.Next(2))];
        RoadAnalysis road = Of(Run(cells, 17, random), isRing: true);
        Assert.Contains("still settling", Assert.Single(road.Surface.Warnings), StringComparison.Ordinal);
        Assert.False(road.Kappa.IsKnown);
    }

    [Theory(Explicit = true)]
    [InlineData(256, 4000, true)]
    [InlineData(512, 300, true)]
    [InlineData(2048, 400, true)]
    [InlineData(2048, 400, false)]
    [InlineData(8192, 100, true)]
    public void Errors_OverSeeds_CoverTheExactValues_AndNoClassIsWrong(int cells, int steps, bool isRing)
    {
        const int Seeds = 60;
        RoadAnalysis[] roads =
            [.. Enumerable.Range(201, Seeds).Select(seed => Analysed(cells, steps, 0.3, isRing, seed))];

        // A ring's flow is higher than the infinite road's by κ |j″| / (2L).
        double Ring(double density) =>
            Kappa(density) * (2 * Flow(density) - Flow(density + 1e-3) - Flow(density - 1e-3)) * 1e6 / (2 * cells);
        Estimate[][] misses =
        [
            [.. roads.Select(road => road.Flow - Flow(road.Density.Value) - Ring(road.Density.Value))],
            [.. roads.Where(road => road.Kappa.IsKnown).Select(road => road.Kappa - Kappa(road.Density.Value))],
        ];
        foreach (Estimate[] each in misses)
        {
            int[] beyond = [.. Enumerable.Range(1, 3).Select(errors => each.Count(miss => miss.IsBeyond(errors)))];
            TestContext.Current.TestOutputHelper.WriteLine(
                $"{cells} × {steps}, ring {isRing}: of {each.Length}, beyond 1, 2 and 3 errors "
                + $"{string.Join(", ", beyond)}. Bias {each.Average(miss => miss.Value):G2}, scatter "
                + $"{Math.Sqrt(each.Average(miss => miss.Value * miss.Value)):G2}, error "
                + $"{each.Average(miss => miss.Error):G2}.");

            // With 16 blocks 6.4 % lie beyond two errors. More than 9 of 60 would happen once in 250 times.
            Assert.InRange(beyond[1], 0, 9);
            Assert.InRange(each.Length, Seeds - 2, Seeds);
        }

        Assert.Empty(roads.Select(road => new SurfaceVerdict(road.Surface).Word).Except(["kpz", "inconclusive"]));
    }

    private static double Root(double density) => Math.Sqrt(1 - (4 * Hop * density * (1 - density)));

    private static double Flow(double density) => (1 - Root(density)) / 2;

    private static double Kappa(double density) => density * (1 - density) * Root(density);

    /// <summary>An open stretch is the half of a ring.</summary>
    private static RoadAnalysis Analysed(int cells, int steps, double density, bool isRing, int seed)
    {
        var random = new Random(seed);
        double pairs = Flow(density) / Hop, last = 0;
        double Next(int cell) =>
            last = random.NextDouble() < (last == 1 ? 1 - (pairs / density) : pairs / (1 - density)) ? 1 : 0;
        double[][] rows = Run([.. Enumerable.Range(0, isRing ? cells : 2 * cells).Select(Next)], steps, random);
        return Of([.. rows.Select(row => row[..cells])], isRing);
    }

    private static double[][] Run(double[] cells, int steps, Random random)
    {
        List<double[]> rows = [cells];
        while (rows.Count < steps)
        {
            double[] old = rows[^1], next = [.. old];
            for (int x = 0; x < old.Length; x++)
            {
                int ahead = (x + 1) % old.Length;
                if (old[x] > old[ahead] && random.NextDouble() < Hop)
                    (next[x], next[ahead]) = (0, 1);
            }

            rows.Add(next);
        }

        return [.. rows];
    }

    private static RoadAnalysis Of(double[][] rows, bool isRing) =>
        new(
            new(rows[0].Length, []) { IsPeriodic = isRing },
            [Deposition.Replayed(rows).Select(row => new RoadRow(row))]);
}
