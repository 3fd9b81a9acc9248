using Nasch.Models.Families;
using Nasch.Models.Families.Continuous;
using Nasch.Models.Families.HalfSteps;
using Nasch.Models.Families.Lanes;
using Nasch.Models.Families.OneLane;
using Nasch.Models.Families.OpenRoads;
using Nasch.Models.Families.Symmetric;
using Nasch.Models.Families.TwoLanes;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models;

/// <summary>Starts and prices a system, through the first family that accepts its parts.</summary>
internal static class Chains
{
    private const double Nanosecond = 1e-9;

    public static IReadOnlyList<Family> Families { get; } =
    [
        new OneLaneFamily(), new TwoLaneFamily(), new LanesFamily(), new OpenRoadFamily(), new SsepFamily(),
        new HalfStepFamily(), new ContinuousFamily(), new CarByCarFamily(),
    ];

    extension(Model model)
    {
        /// <summary>For a model that <see cref="Refusals"/> has nothing against.</summary>
        public Family Family => Accepting(model.Parts);

        /// <summary>Whether its stationary state can be drawn, and so needs no relaxation.</summary>
        public bool HasExactState => model.Family.ExactState(model) is not null;
    }

    extension(RoadSystem system)
    {
        /// <summary>The nominal seconds of one step of every car.</summary>
        public double StepSeconds => Nanosecond * (system.Kernel == Kernel.Plain
            ? Running(system).PlainStepNanoseconds(system)
            : Running(system).StepNanoseconds(system));

        /// <summary>Of taking one frame and counting its bins, or of reading an open road's profile.</summary>
        public double FrameSeconds => Nanosecond * system switch
        {
            Ring { Copies: > 1, Parts.Kinds: [_] } ring => ring.Copies * (200 + (0.2 * ring.Length)),
            Ring ring => (2000 + (ring.Model.Lanes * ((1.5 * ring.CarsPerLane) + (0.2 * ring.Length))))
                * ring.Model.Parts.Kinds.Count * ring.Copies,
            _ => 4000 + (10.0 * system.Length),
        };

        public double Seconds(double steps, double frames) =>
            (steps * system.StepSeconds) + (frames * system.FrameSeconds);

        public IChain Start(Traffic start, StreamKey key, VectorWidth? width = null) => system.Kernel == Kernel.Plain
            ? Running(system).StartPlain(system, start, key)
            : (width ?? VectorWidths.Widest).Run(new FastChain(system, start, system.Drawing(key)));

        public Traffic EquallySpaced() => system.Arrange(Arrangement.Equal, StreamKey.Of(0, "equal"));

        public Traffic Arrange(Arrangement arrangement, StreamKey key) => system switch
        {
            OpenRoad road => RoadStarts.Of(road, arrangement, key),
            _ when arrangement == Arrangement.Stationary || system.Model.Family.StartsOnlyExactly =>
                system.Model.Family.ExactState(system.Model)!((Ring)system, key),
            _ => Starts.OnRing((Ring)system, arrangement, key),
        };
    }

    /// <summary>For a new plan, which has to note if no kernel takes it.</summary>
    public static Ring Planned(Model model, Kernel kernel, int length) => new(model, kernel, length)
    {
        IsCarByCar = model.Rule.HasKernel && model.Family is CarByCarFamily ? true : null,
        PairsMasks = RoadSystem.WouldPair(model, kernel),
    };

    /// <summary>On the ring that the start has.</summary>
    public static IChain Start(Model model, Kernel kernel, Traffic start, StreamKey key) =>
        Planned(model, kernel, start.Length).Start(start, key);

    /// <summary>Whether cars move one at a time: on request, or because no kernel accepts the model.</summary>
    public static bool IsCarByCar(Model model, Kernel kernel) =>
        kernel == Kernel.Plain || model.Family is CarByCarFamily;

    public static string Name(RoadSystem system) =>
        system.Kernel == Kernel.Plain || Running(system) is CarByCarFamily ? "plain" : VectorWidths.Widest.Name();

    private static Family Accepting(Composition parts) =>
        Families.First(family => family.Offers.Any(offer => offer.Covers(parts)) && family.Suits(parts));

    private static Family Running(RoadSystem system) =>
        system.IsCarByCar is null && Accepting(system.Parts) is var family && system.Length >= family.ShortestRing
            ? family
            : Families[^1];

    private sealed class FastChain(RoadSystem system, Traffic start, StreamKey key) : IWordTask<IChain>
    {
        public IChain Run<TWord>()
            where TWord : struct, IWord<TWord> => Running(system).Start<TWord>(system, start, key);
    }
}
