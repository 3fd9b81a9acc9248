using System.IO.Hashing;
using Nasch.Engine;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;

namespace Nasch.Runs.Format1;

/// <summary>The hash of what a stage's units do, which its checkpoints bear in place of a plan.</summary>
internal static class Fingerprint
{
    private const int MostLegs = 64;

    public static string Of(Stage stage)
    {
        using var bytes = new MemoryStream();
        var writer = new BinaryWriter(bytes);
        Span<ulong> stream = stackalloc ulong[2];
        writer.Write(stage.Chains.Sum(chain => chain.Repeats));
        foreach ((string name, long value) in Legend(stage))
            writer.Write(Words.Of($"{name}={value}"));
        foreach ((ChainPlan chain, int repeat) in stage.Chains
            .SelectMany(chain => Enumerable.Range(0, chain.Repeats).Select(repeat => (chain, repeat))).Take(MostLegs))
        {
            chain.Stream.Numbered(0, repeat).Fill(stream);
            writer.WriteAll<ulong>(stream);
            writer.Write(Words.Name(chain.System.Kernel));
            writer.WriteAll<long>([chain.System.Length, chain.System.Cars, chain.Steps]);
            IObserver? observer = chain.Observers is [var only] ? ChainParts.None.Make(only, chain.System) : null;
            writer.Write(observer?.NextStep ?? chain.Steps);
            observer?.Save(writer);
        }

        return Words.Of($"{XxHash3.HashToUInt64(bytes.GetBuffer().AsSpan(0, (int)bytes.Length)):x16}");
    }

    private static (string, long)[] Legend(Stage stage)
    {
        if (stage.Phase < Phase.Coefficients || stage.Series == SeriesNames.Relaxation)
            return [];
        var ring = (Ring)stage.System;
        IEnumerable<(string, long)> measured = stage.Series == SeriesNames.Coefficients
            ? stage.Chains.SelectMany(chain => Legend(chain.Observers[0], chain, stage))
            : Legend(stage.Chains[0].Observers[0], stage.Chains[0], stage);
        return [("length", ring.Length), ("lanes", ring.Model.Lanes), ("cars", ring.CarsPerLane), .. measured];
    }

    private static IEnumerable<(string, long)> Legend(ObserverPlan of, ChainPlan chain, Stage stage) => of switch
    {
        ObserverPlan.WithLaneChanges both => Legend(both.Observer, chain, stage),
        ObserverPlan.Stationary(var name, var schedule, _) =>
        [
            ($"{name}/cars", ((Ring)chain.System).CarsPerLane),
            ($"{name}/block_steps", schedule.BlockSteps),
            ($"{name}/looks", schedule.Frames),
        ],
        ObserverPlan.Timeline timeline => timeline.Steps.Select(step => ("at_steps", step)),
        ObserverPlan.Dynamics(var origins, var grids) =>
            [("origins", origins.Count), ("tau", origins.Tau), .. grids.SelectMany(Legend)],
        ObserverPlan.Growth growth => [("origins", stage.SamplingSizes!.Origins), .. growth.Grids.SelectMany(Legend)],
        _ => [],
    };

    private static (string, long)[] Legend(LagGrid grid) =>
    [
        ($"{grid.Name}/t", grid.Time),
        ($"{grid.Name}/shift", grid.Shift),
        ($"{grid.Name}/bin", grid.Bin),
        ($"{grid.Name}/reach", grid.Reach),
    ];
}
