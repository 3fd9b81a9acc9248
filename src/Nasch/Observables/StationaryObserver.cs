using Nasch.Models;

namespace Nasch.Observables;

/// <summary>
/// After <c>Relax</c> steps, <c>Blocks</c> blocks of <c>LooksPerBlock</c> looks, <c>Interval</c> steps apart.
/// </summary>
internal sealed record BlockSchedule(long Relax, int Blocks, int LooksPerBlock, long Interval)
{
    public long BlockSteps => LooksPerBlock * Interval;

    public long Looks => (long)Blocks * LooksPerBlock;

    public long MeasuredSteps => Blocks * BlockSteps;
}

/// <summary>
/// Measures the distance driven in each block, which is exact, and the spatial correlations at each look.
/// </summary>
internal sealed class StationaryObserver(string name, int length, int lanes, BlockSchedule schedule) : IObserver
{
    private readonly Snapshot snapshot = new(length, lanes);
    private readonly WindowSums windows = new(length);
    private readonly long[] odometer = new long[schedule.Blocks + 1];
    private long looks;

    public long? NextLook => looks <= schedule.Looks ? schedule.Relax + (looks * schedule.Interval) : null;

    public static string DistancesName(string name) => $"{name}/distances";

    public static string WindowsName(string name) => $"{name}/windows";

    public void Look(IChain chain)
    {
        chain.Read(snapshot);
        if (looks % schedule.LooksPerBlock == 0)
            odometer[looks / schedule.LooksPerBlock] = snapshot.Odometer();
        if (looks++ > 0)
            windows.Add(snapshot);
    }

    public void Report(Sums sums)
    {
        sums[DistancesName(name)] = [.. odometer.Zip(odometer.Skip(1), (before, after) => after - before)];
        sums[WindowsName(name)] = windows.Totals;
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(looks);
        writer.WriteAll<long>(odometer);
        writer.WriteAll<long>(windows.Totals);
    }

    public void Restore(BinaryReader reader)
    {
        looks = reader.ReadInt64();
        reader.ReadAll<long>(odometer);
        reader.ReadAll<long>(windows.Totals);
    }
}
