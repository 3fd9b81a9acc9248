namespace Nasch.Studies;

/// <summary>Adds up the nominal work of one round as threads do it.</summary>
/// <param name="run">The study, with the units that were finished before.</param>
/// <param name="savedSeconds">The work in units that resume part-way.</param>
/// <param name="processes">How many share the work. The others are taken to keep pace with this one.</param>
internal sealed class WorkMeter(StudyRun run, double savedSeconds = 0, int processes = 1)
{
    private readonly Lock gate = new();

    public double ExpectedSeconds { get; } = run.ExpectedSeconds;

    public double DoneSeconds { get; private set; } = run.FinishedSeconds + savedSeconds;

    public double SecondsLeft => Math.Max(ExpectedSeconds - DoneSeconds, 0);

    public int Processes => processes;

    public double Fraction => Math.Min(DoneSeconds / ExpectedSeconds, 1);

    public void RunSlice(Unit unit)
    {
        double before = unit.SecondsDone;
        unit.RunSlice();
        Add(unit.SecondsDone - before);
    }

    public void Add(double seconds)
    {
        lock (gate)
            DoneSeconds += seconds * processes;
    }
}
