using System.Diagnostics;
using Nasch.Engine;
using Nasch.Plans;
using Nasch.Studies;

namespace Nasch.Commands.Terminal;

/// <summary>Progress with the time left: one line redrawn on a terminal, and ever rarer lines in a log.</summary>
internal sealed class ProgressLine : IDisposable
{
    private const int BarCells = 24;

    private readonly TextWriter writer;
    private readonly int threads;
    private readonly double slowness;
    private readonly bool live;
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Lock gate = new();
    private readonly Ticker ticker;
    private (Phase Phase, WorkMeter Meter)? round;
    private double doneAtStart = double.NaN, nextLogAt = 5, workers;
    private readonly HashSet<string> told = [];
    private bool announced;

    /// <summary>The slowness is this machine's real seconds for a nominal second.</summary>
    public ProgressLine(TextWriter writer, int threads, double slowness)
    {
        this.writer = writer;
        this.threads = threads;
        this.slowness = slowness;
        live = writer == Console.Error && !Console.IsErrorRedirected;
        ticker = new Ticker(TimeSpan.FromMilliseconds(250), Draw);
    }

    public void BeginRound(IReadOnlyList<WorkItem> items, WorkMeter meter, StudyRun run)
    {
        string?[] lines = [run.Note, run.Sizes is { } sizes ? $"{sizes}." : null];
        lock (gate)
        {
            Phase phase = items[0].Stage.Phase;
            bool samePhase = round?.Phase == phase;
            round = (phase, meter);
            if (!announced && !samePhase)
                Announce(items, meter, run);
            foreach (string? news in lines)
            {
                if (news is not null && told.Add(news))
                    Say(news);
            }
        }
    }

    /// <summary>Writes a line that the bar does not run into.</summary>
    public void Say(string line)
    {
        lock (gate)
        {
            Erase();
            writer.WriteLine(line);
        }
    }

    public void Dispose()
    {
        ticker.Dispose();
        lock (gate)
            Erase();
    }

    private void Announce(IReadOnlyList<WorkItem> items, WorkMeter meter, StudyRun run)
    {
        Phase phase = items[0].Stage.Phase;
        bool isFirst = double.IsNaN(doneAtStart);
        doneAtStart = meter.DoneSeconds;
        clock.Restart();
        int busy = Math.Min(threads, Environment.ProcessorCount);
        busy = phase == Phase.Sampling ? Math.Min(busy, items.Count) : busy;
        workers = busy * meter.Processes;
        string OnClock(double nominalSeconds) => Words.Duration(nominalSeconds * slowness / workers);
        string machine = $"{threads} thread{(threads == 1 ? "" : "s")} ({run.Job.KernelName})"
            + (meter.Processes == 1 ? "" : $" in each of {meter.Processes} processes");
        if (isFirst && run.MostSeconds is { } cap)
        {
            // Sizes are rounded up, so the last round can go a little past the cap.
            double most = Math.Max(cap - meter.DoneSeconds, meter.SecondsLeft);
            Say($"This run stops when it knows, after about {OnClock(most)} at most on {machine}.");
        }

        announced = phase != Phase.Pilot;
        string pilot = OnClock(items.Sum(item => item.Stage.UnitSeconds) * meter.Processes);
        string proviso = run.MostSeconds is null ? "" : ", if that is enough";
        Say(announced
            ? $"This will take about {OnClock(meter.SecondsLeft)} on {machine}{proviso}."
            : $"Choosing sizes from a pilot run of about {pilot}.");
    }

    private void Draw()
    {
        lock (gate)
        {
            double elapsed = clock.Elapsed.TotalSeconds;
            if (round is not var (phase, meter) || (!live && elapsed < nextLogAt))
                return;

            // The timed rate takes over from the forecast as the run goes on.
            const double ForecastWeight = 5;
            double done = Math.Max(meter.DoneSeconds - doneAtStart, 0) + (ForecastWeight * workers / slowness);
            string left = Words.Duration(meter.SecondsLeft * (elapsed + ForecastWeight) / done);
            string status = Words.Of($"{100 * meter.Fraction,3:F0} %  {Words.Name(phase)}, {left} left");
            int filled = (int)(BarCells * meter.Fraction);
            if (live)
                writer.Write($"\r{new string('█', filled)}{new string('░', BarCells - filled)} {status}\e[K");
            else
                writer.WriteLine(status);
            nextLogAt = elapsed + Math.Clamp(elapsed / 4, 10, 1800);
        }
    }

    private void Erase() => writer.Write(live ? "\r\e[K" : "");
}
