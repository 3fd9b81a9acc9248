namespace Nasch.Observables;

/// <summary>A quantity of your own, which a study averages over the stationary road and gives an error.</summary>
/// <remarks>It changes neither the trajectories nor the study's other results.</remarks>
public sealed class Observer
{
    /// <summary>Defines the quantity.</summary>
    /// <param name="name">Its key among the results.</param>
    /// <param name="measure">Its value in one frame. Several threads call it at once.</param>
    /// <param name="interval">Steps between frames. A frame with speeds costs as much as some hundred steps.</param>
    public Observer(string name, Func<Frame, double> measure, int interval = 1000)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(measure);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(interval);
        (Name, Measure, Interval) = (name, measure, interval);
    }

    /// <summary>Its key among the results.</summary>
    public string Name { get; }

    internal Func<Frame, double> Measure { get; }

    internal int Interval { get; }
}
