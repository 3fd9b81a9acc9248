using Nasch.Engine;
using Nasch.Planning;
using Nasch.Runs.Checkpoints;
using Nasch.Runs.Sharing;
using Nasch.Studies;

namespace Nasch.Commands.Terminal;

/// <summary>Shows the work of this process on standard error. A quiet one shows only damage.</summary>
internal sealed class WorkDisplay(StudyRun run, int threads, TextWriter error, bool quiet) : IWorkWatcher, IDisposable
{
    private readonly TextWriter error = TextWriter.Synchronized(error);
    private ProgressLine? progress;
    private bool cautioned;

    public SteppingSpeed Speed { get; } = new();

    public void Begin(IReadOnlyList<WorkItem> items, WorkMeter meter)
    {
        if (quiet)
            return;
        progress ??= new ProgressLine(error, threads, MachineSpeed.Slowness(run.Job));
        progress.BeginRound(items, meter, run);
        if (!cautioned && run.Caution is { } caution)
        {
            cautioned = true;
            progress.Say($"warning: {caution}");
        }
    }

    public void Worked(Unit unit) => Speed.Add(unit);

    public void Damaged(string path)
    {
        if (progress is null)
            error.WriteLine(DamagedFile.Warning(path));
        else
            progress.Say(DamagedFile.Warning(path));
    }

    public void Dispose() => progress?.Dispose();
}
