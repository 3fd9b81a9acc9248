using Nasch.Jobs;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Planning;
using Nasch.Randomness;

namespace Nasch.Studies;

/// <summary>One ring that you step yourself, on the fast kernel.</summary>
/// <remarks>
/// It follows the trajectory of the first realisation of a <see cref="StudyKind.Simulate"/> job with the same model,
/// length, seed and start, however its steps are divided. Use it from one thread at a time.
/// </remarks>
public sealed class Simulation
{
    private readonly Ring ring;
    private readonly IChain chain;
    private long step;
    private Frame? frame;

    /// <summary>Places the cars.</summary>
    /// <param name="model">The rule and its parameters.</param>
    /// <param name="length">Cells in the ring.</param>
    /// <param name="seed">The seed of its random numbers.</param>
    /// <param name="start">How the cars stand at first: equally spaced, in random cells or in one queue.</param>
    /// <exception cref="InvalidJobException">A value is out of range.</exception>
    public Simulation(Model model, int length, ulong seed = 1, Start start = Start.Equal)
    {
        ArgumentNullException.ThrowIfNull(model);
        var job = new Job { Study = StudyKind.Simulate, Models = [model], Length = length, Seed = seed, Start = start };
        JobRules.Check(job);
        var point = new JobPoint(job, model);
        StreamKey key = point.Key.For(Purpose.Simulation);
        ring = point.Ring(length);
        chain = ring.Start(ring.Arrange(JobPoint.ArrangementOf(start), key), key);
    }

    /// <summary>The road as it is now. The frame stays as it is when the road moves on.</summary>
    public Frame Frame => frame ??= new Frame(chain.Capture(), ring.Length, ring.Model.Tracks).At(step);

    /// <summary>Moves all cars for a number of steps.</summary>
    public void Advance(long steps = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(steps);
        chain.Advance(steps);
        step += steps;
        frame = null;
    }
}
