namespace Nasch.Engine;

/// <summary>Adds up the nominal work of one round as threads do it.</summary>
/// <param name="expectedSeconds">The cost of the whole run, as far as it can be foreseen.</param>
/// <param name="doneSeconds">The work that was done before.</param>
/// <param name="processes">How many share the work. The others are taken to keep pace with this one.</param>
internal sealed class WorkMeter(double expectedSeconds, double doneSeconds, int processes)
{
    private readonly Lock gate = new();

    public double DoneSeconds { get; private set; } = doneSeconds;

    public double SecondsLeft => Math.Max(expectedSeconds - DoneSeconds, 0);

    public int Processes => processes;

    public double Fraction => Math.Min(DoneSeconds / expectedSeconds, 1);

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
