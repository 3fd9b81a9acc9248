using Nasch.Observables;
using Nasch.Plans;

namespace Nasch.Engine;

/// <summary>A stage, and the sums of its units as far as they have been run.</summary>
/// <param name="plan">The stage.</param>
/// <param name="number">Its place among the stages of its point, from 0.</param>
/// <param name="then">The earliest phase that may follow it, or null if nothing does.</param>
/// <param name="twin">The same stage of another point, which runs it for both.</param>
internal sealed class StageWork(Stage plan, int number, Phase? then, StageWork? twin = null)
{
    public Stage Plan => plan;

    public int Number => number;

    public Phase? Then => then;

    /// <summary>Filled in by whoever runs the units.</summary>
    public Sums?[] Results { get; } = twin?.Results ?? new Sums?[plan.Units];

    public bool IsBorrowed { get; } = twin is not null;

    public int Finished => Results.Count(sums => sums is not null);

    public bool IsDone => Array.TrueForAll(Results, sums => sums is not null);

    /// <summary>The sums of a realisation, if this stage has run it.</summary>
    public Sums? Of(int realisation) => Results.ElementAtOrDefault(realisation - plan.FirstUnit);
}
