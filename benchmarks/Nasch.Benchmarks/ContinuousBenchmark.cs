using System.Diagnostics;
using MathNet.Numerics.Statistics;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Benchmarks;

/// <summary>
/// The TASEP at density 1/2 in continuous time, as a ratio to the faster of two C++ methods. The 512 copies share their
/// clocks, so they count only for as many independent rings as would give the same error.
/// </summary>
internal static class ContinuousBenchmark
{
    private const int Rounds = 5, Length = 2000, Windows = 150, Probes = 64;

    // The flow is taken over T_relax, and the current over the longest time of a first verdict.
    private const int FlowSteps = 63_000, CurrentSteps = 800;
    private const double CellTimesTimed = 1e8;

    public static void Run()
    {
        using var baseline = new Baseline("continuous.cpp");
        Console.WriteLine($"Kernel: {VectorWidths.Widest.Name()}. L = {Length}. Cells times units of time a second.\n");
        Console.WriteLine(
            "| rates | Nasch | sequential | rejection-free | raw ratio "
            + "| flow: worth, ratio | current: worth, ratio | target |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|");
        foreach (bool differ in (bool[])[false, true])
        {
            var random = new RandomStream(StreamKey.Of(1, "rates"));
            double[] rates =
                [.. Enumerable.Range(0, Length).Select(_ => differ ? Math.Pow(0.01, random.NextDouble()) : 1)];
            var model = new Model
            {
                Vmax = 1,
                P = 0,
                Density = 0.5,
                IsContinuous = true,
                Cells = differ ? new("", [new(CellTable.Rate, rates)]) : null,
            };
            Ring ring = Chains.Planned(model, Kernel.Fast, Length) with { SkipsSpeeds = true };
            StreamKey key = StreamKey.Of(1, "timing");
            var chain = (IRingCopies)ring.Start(ring.EquallySpaced(), key);
            chain.Begin(ring.Copies, copy => ring.Arrange(Arrangement.Random, key.For(Purpose.Start, copy)));

            // Uneven rates gather the cars into queues, which the rejection-free method gains from.
            int relax = differ ? 200_000 : 0, steps = (int)(CellTimesTimed / Length);
            chain.Advance(relax);
            string file = baseline.Write("rates", rates);
            double Theirs(string method) => baseline.Run(Words.Of($"{method} {file} 0.5 {relax} {steps}"));
            double Ours()
            {
                var clock = Stopwatch.StartNew();
                chain.Advance(steps / 4);
                return (double)ring.Copies * Length * (steps / 4) / clock.Elapsed.TotalSeconds;
            }

            (double Ours, double Sequential, double Free)[] rounds =
                [.. Enumerable.Range(0, Rounds).Select(_ => (Ours(), Theirs("sequential"), Theirs("rejection-free")))];
            double ours = rounds.Max(round => round.Ours), sequential = rounds.Max(round => round.Sequential);
            double free = rounds.Max(round => round.Free);
            (double flow, double current) = Worth(chain, ring);
            double raw = ours / Math.Max(sequential, free);
            string Counted(double worth) => Words.Of($"{worth:F0}, {raw * Math.Min(worth / ring.Copies, 1):G2}");
            Console.WriteLine(Words.Of(
                $"| {(differ ? "from 0.01 to 1" : "all 1")} | {ours:0.0e0} | {sequential:0.0e0} | {free:0.0e0} "
                + $"| {raw:G3} | {Counted(flow)} | {Counted(current)} | {(differ ? "" : "50")} |"));
        }
    }

    /// <summary>
    /// The variance of one copy's value over that of the mean of all, from windows of time. The values are the flow,
    /// and the variance of the cars that pass a cell, which is what the KPZ laws are about.
    /// </summary>
    private static (double Flow, double Current) Worth(IRingCopies chain, Ring ring)
    {
        var cells = new Snapshot(ring.Length, 1);
        long[] Counts(int copy)
        {
            chain[copy].Read(cells);
            IEnumerable<int> probes = Enumerable.Range(0, Probes).Select(probe => probe * Length / Probes);
            return [cells.Odometer(), .. probes.Select(cell => -CellBins.CarsBefore(cells, cell, ring.Cars))];
        }

        long[][] Gains(int steps)
        {
            long[][] before = [.. Enumerable.Range(0, ring.Copies).Select(Counts)];
            chain.Advance(steps);
            return [.. before.Select((old, copy) => Counts(copy).Zip(old, (a, b) => a - b).ToArray())];
        }

        static double Of(IEnumerable<long[][]> windows, Func<long[], double> value) =>
            windows.SelectMany(copies => copies.Select(value)).Variance()
            / windows.Select(copies => copies.Average(value)).Variance();
        (long[][] Long, long[][] Short)[] gains =
            [.. Enumerable.Range(0, Windows).Select(_ => (Gains(FlowSteps), Gains(CurrentSteps)))];
        double mean = gains.SelectMany(window => window.Short).Average(gain => gain[0]) / Length;
        return (
            Of(gains.Select(window => window.Long), gain => gain[0]),
            Of(gains.Select(window => window.Short), gain => gain[1..].Average(cars => (cars - mean) * (cars - mean))));
    }
}
