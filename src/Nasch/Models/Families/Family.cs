using MathNet.Numerics.LinearAlgebra;
using Nasch.Models.Plain;
using Nasch.Randomness;
using Nasch.Simd;
using Nasch.Theory;

namespace Nasch.Models.Families;

/// <summary>
/// Systems that a family can run: under some rules, with one sort of ends, and so many lanes and kinds.
/// </summary>
internal sealed record Offer(Func<Rule, bool> Rules, bool IsOpen, int[] Lanes, int[] Kinds)
{
    public bool Covers(Composition parts) => Rules(parts.Rule) && IsOpen == parts.Geometry.IsOpen
        && Lanes.Contains(parts.Geometry.Lanes) && Kinds.Contains(parts.Kinds.Count);
}

/// <summary>Why something cannot run: the setting at fault, and the rest of a sentence that begins with it.</summary>
internal sealed record Refusal(string Key, string Problem);

/// <summary>
/// A kernel with what it accepts, what it costs, its plain twin, and any state that is known exactly.
/// </summary>
/// <remarks>
/// Costs are nominal nanoseconds of one AVX-512 core, fitted to the kernel benchmark. Plans share out work by these
/// figures and never by a clock, so a job has the same sizes on every machine.
/// </remarks>
internal abstract class Family
{
    // With its share of the loads and stores, as in the built-in rules.
    protected const double NanosecondsPerInstruction = 0.15;

    public abstract IReadOnlyList<Offer> Offers { get; }

    /// <summary>Whether its one start is the exact state.</summary>
    public virtual bool StartsOnlyExactly => false;

    /// <summary>What a ring's length must be a multiple of.</summary>
    public virtual int CellsInUnit => 1;

    public abstract IChain Start<TWord>(RoadSystem system, Traffic start, StreamKey key)
        where TWord : struct, IWord<TWord>;

    /// <summary>The twin, on the paper's generator.</summary>
    public virtual IChain StartPlain(RoadSystem system, Traffic start, StreamKey key) =>
        new PlainChain(system, start, new Dice(new Twister(key.For(Purpose.Slowdown))));

    public abstract double StepNanoseconds(RoadSystem system);

    public virtual double PlainStepNanoseconds(RoadSystem system) => CarByCarNanoseconds(system, 6);

    /// <summary>What draws the stationary state of a ring, where that is known.</summary>
    public virtual Func<Ring, StreamKey, Traffic>? ExactState(Model model) => null;

    /// <summary>The currents of two kinds with their derivatives and κ, where those are known.</summary>
    public virtual TwoDensities? ExactCurrents(Model model, Vector<double> densities) => null;

    /// <summary>A fault in the numbers of a model that it accepts.</summary>
    public virtual Refusal? Check(Model model) => null;

    /// <summary>A kernel's walk over so many places, 512 in each row, and some further rows.</summary>
    protected static double Walk(int places, double perRow, int furtherRows = 0) =>
        14 + ((Math.Ceiling((double)places / Plane.Lanes) + furtherRows) * perRow);

    protected static double Masks(IEnumerable<double> probabilities) => probabilities.Sum(p => MaskRecipe.For(p).Cost);

    /// <summary>The plain interpreter, given what a rule in C# costs it in one fused loop.</summary>
    protected static double CarByCarNanoseconds(RoadSystem system, double fused)
    {
        const double Unfused = 21.5;
        int? letters = (system.Model.Rule as TextRule)?.Text.Bare.Length;
        return system is OpenRoad road
            ? road.Copies * (100 + (road.Length * (0.5 * letters ?? 10)))
            : 10 + (system.Cars * ((1.5 * letters ?? fused) + (system.Model.Layers > 1 ? Unfused : 0)));
    }
}
