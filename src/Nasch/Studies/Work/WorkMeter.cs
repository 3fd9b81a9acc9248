namespace Nasch.Studies;

/// <summary>Adds up the nominal work of one round as threads do it.</summary>
internal sealed class WorkMeter(StudyRun run)
{
    private readonly Lock gate = new();

    public double ExpectedSeconds { get; } = run.ExpectedSeconds;

    public double DoneSeconds { get; private set; } = run.FinishedSeconds;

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
            DoneSeconds += seconds;
    }
}
