using MathNet.Numerics.LinearAlgebra;
using Nasch.Models.Plain;
using Nasch.Randomness;
using Nasch.Simd;
using Nasch.Theory;

namespace Nasch.Models.Families;

/// <summary>Systems that a family can run under some rules. By default, any on a bare ring.</summary>
internal sealed record Offer(Func<Rule, bool> Rules)
{
    public bool IsRoad { get; init; }

    public (int Least, int Most) Lanes { get; init; } = (1, Composition.MostLanes);

    public (int Least, int Most) Kinds { get; init; } = (1, Kind.Most);

    /// <summary>Whether its vehicles may be longer than a cell.</summary>
    public bool HasBodies { get; init; } = true;

    public bool IsContinuous { get; init; }

    /// <summary>Whether its cells may differ, by a <see cref="CellTable"/>.</summary>
    public bool HasCells { get; init; }

    public bool TakesUpdate(Composition parts) => IsContinuous == (parts.Update == Update.Continuous);

    public bool TakesCells(Composition parts) => HasCells || parts.Model.Cells is null;

    public bool TakesLanes(int lanes) => lanes >= Lanes.Least && lanes <= Lanes.Most;

    public bool TakesKinds(int kinds) => kinds >= Kinds.Least && kinds <= Kinds.Most;

    public bool Covers(Composition parts) => Rules(parts.Rule) && IsRoad == parts.Geometry.IsRoad
        && TakesUpdate(parts) && TakesCells(parts)
        && TakesLanes(parts.Geometry.Lanes) && TakesKinds(parts.Kinds.Count) && (HasBodies || !parts.HasBodies);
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

    /// <summary>Shorter ones are left to the plain interpreter.</summary>
    public virtual int ShortestRing => 1;

    /// <summary>Whether the rules of a system that it offers fit its kernel. If not, a later family takes it.</summary>
    public virtual bool Suits(Composition parts) => true;

    public abstract IChain Start<TWord>(RoadSystem system, Traffic start, StreamKey key)
        where TWord : struct, IWord<TWord>;

    /// <summary>The twin, on the paper's generator.</summary>
    public virtual IChain StartPlain(RoadSystem system, Traffic start, StreamKey key) =>
        CarByCar(system, start, new Dice(new Twister(key.For(Purpose.Slowdown))));

    public abstract double StepNanoseconds(RoadSystem system);

    public virtual double PlainStepNanoseconds(RoadSystem system) => CarByCarNanoseconds(system, 6);

    /// <summary>What draws the stationary state of a ring, where that is known.</summary>
    public virtual Func<Ring, StreamKey, Traffic>? ExactState(Model model) => null;

    /// <summary>The currents of two kinds with their derivatives and κ, where those are known.</summary>
    public virtual TwoDensities? ExactCurrents(Model model, Vector<double> densities) => null;

    /// <summary>A fault in the numbers of a model that it accepts.</summary>
    public virtual Refusal? Check(Model model) => null;

    protected static IChain CarByCar(RoadSystem system, Traffic start, Dice dice) =>
        GapChain.Accepts(system.Parts) ? new GapChain(system.Model, start, dice) : new PlainChain(system, start, dice);

    /// <summary>A kernel's walk over so many places, 512 in each row, and some further rows.</summary>
    protected static double Walk(int places, double perRow, int furtherRows = 0) =>
        14 + ((Math.Ceiling((double)places / Plane.Lanes) + furtherRows) * perRow);

    protected static double Masks(IEnumerable<double> probabilities) => probabilities.Sum(p => MaskRecipe.For(p).Cost);

    /// <summary>The plain interpreter, given what a rule in C# costs it in one fused loop.</summary>
    protected static double CarByCarNanoseconds(RoadSystem system, double fused)
    {
        const double Unfused = 21.5, CompiledPerLetter = 0.02, CompiledPass = 25;
        Model model = system.Model;
        int letters = model.Texts.Sum(rule => rule.Text.Bare.Length);
        if (model.IsContinuous is true)
            return TickNanoseconds(system, letters);

        bool isText = model.Rule is TextRule, changesByText = system.Parts.LaneText is not null;
        if (system.Kernel == Kernel.Fast && (isText || changesByText))
        {
            bool isFused = system is Ring && !changesByText && ((TextRule)model.Rule).Text.SeesLeaderAlone;
            int passes = isFused ? 0 : changesByText ? 4 : 1;
            return (100 * (system.Cells / system.Length))
                + (system.Cars * (1 + (CompiledPerLetter * letters) + (CompiledPass * passes)));
        }

        double interpreted = changesByText && model.LaneRule is null ? 500 : 0;
        return system is OpenRoad road
            ? road.Copies * model.Lanes * (100 + (road.Length * ((isText ? 0.5 * letters : 10) + (interpreted / 3))))
            : 10
                + (system.Cars * ((letters > 0 ? 1.5 * letters : fused)
                    + interpreted + (model.Layers > 1 ? Unfused : 0)));
    }

    /// <summary>
    /// In continuous time, where a ring's vehicles are picked at once, and others are sought by their cells.
    /// </summary>
    private static double TickNanoseconds(RoadSystem system, int letters)
    {
        const double Seeking = 25, Moving = 40, Fused = 8, InterpretedPerLetter = 1.5;
        double move = Moving + (system.Kernel == Kernel.Plain ? InterpretedPerLetter * letters : 0);
        double ticks = system.Model.Cells?.Rates?.Sum() ?? system.Length, roads = system.Cells / system.Length;
        return (100 * roads) + (system is Ring && system.Model.Cells?.Rates is null
            ? system.Cars * (system is { Kernel: Kernel.Fast, Model.Cells: null } ? Fused + (0.02 * letters) : move)
            : ticks * ((roads * Seeking) + (move * system.Cars / system.Length)));
    }
}
