using Nasch.Engine;

namespace Nasch.Commands.Terminal;

/// <summary>How fast one thread moved cars, leaving out the time spent on measuring.</summary>
internal sealed class SteppingSpeed
{
    private readonly Lock gate = new();
    private double updates, seconds;

    public double Updates => updates;

    public double UpdatesPerSecond => updates == 0 ? 0 : updates / seconds;

    public void Add(Unit unit)
    {
        lock (gate)
        {
            updates += unit.Stepping.Updates;
            seconds += unit.Stepping.Time.TotalSeconds;
        }
    }
}
