using Nasch.Models;

namespace Nasch.Observables;

/// <summary>
/// After <c>Relax</c> steps, <c>Blocks</c> blocks of <c>FramesPerBlock</c> frames, <c>Interval</c> steps apart.
/// </summary>
internal sealed record BlockSchedule(long Relax, int Blocks, int FramesPerBlock, long Interval)
{
    public long BlockSteps => FramesPerBlock * Interval;

    public long Frames => (long)Blocks * FramesPerBlock;

    public long MeasuredSteps => Blocks * BlockSteps;
}

/// <summary>
/// Measures the distance driven in each block, which is exact, and the spatial correlations at each frame.
/// </summary>
internal sealed class StationaryObserver(string name, int length, BlockSchedule schedule, int? kind = null)
    : IObserver
{
    private readonly WindowSums windows = new(length);
    private readonly long[] odometer = new long[schedule.Blocks + 1];
    private long frames;

    public long? NextStep => frames <= schedule.Frames ? schedule.Relax + (frames * schedule.Interval) : null;

    public static string DistancesName(string name) => $"{name}/distances";

    public static string WindowsName(string name) => $"{name}/windows";

    public void Observe(Frame frame)
    {
        Snapshot snapshot = frame.Cells.Of(kind);
        if (frames % schedule.FramesPerBlock == 0)
            odometer[frames / schedule.FramesPerBlock] = snapshot.Odometer();
        if (frames++ > 0)
            windows.Add(snapshot);
    }

    public void Report(Sums sums)
    {
        sums.Add(DistancesName(name), [.. odometer.Zip(odometer.Skip(1), (before, after) => after - before)]);
        sums.Add(WindowsName(name), windows.Totals);
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(frames);
        writer.WriteAll<long>(odometer);
        writer.WriteAll<long>(windows.Totals);
    }

    public void Restore(BinaryReader reader)
    {
        frames = reader.ReadInt64();
        reader.ReadAll<long>(odometer);
        reader.ReadAll<long>(windows.Totals);
    }
}
