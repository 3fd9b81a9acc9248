using Nasch.Models.Families;
using Nasch.Models.Families.HalfSteps;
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
        new OneLaneFamily(), new TwoLaneFamily(), new OpenRoadFamily(), new SsepFamily(), new HalfStepFamily(),
        new CarByCarFamily(),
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
            ? Accepting(system.Parts).PlainStepNanoseconds(system)
            : Accepting(system.Parts).StepNanoseconds(system));

        /// <summary>Of taking one frame and counting its bins, or of reading an open road's profile.</summary>
        public double FrameSeconds => system is Ring ring
            ? (2000 + (ring.Model.Lanes * ((1.5 * ring.CarsPerLane) + (0.2 * ring.Length)))) * Nanosecond
                * ring.Model.Parts.Kinds.Count
            : Nanosecond * (4000 + (10.0 * system.Length));

        public double Seconds(double steps, double frames) =>
            (steps * system.StepSeconds) + (frames * system.FrameSeconds);

        public IChain Start(Traffic start, StreamKey key, VectorWidth? width = null) => system.Kernel == Kernel.Plain
            ? Accepting(system.Parts).StartPlain(system, start, key)
            : (width ?? VectorWidths.Widest).Run(new FastChain(system, start, key));

        public Traffic EquallySpaced() => system.Arrange(Arrangement.Equal, StreamKey.Of(0, "equal"));

        /// <summary>Of an open road's copies, all, half or none are full, and the rest are empty.</summary>
        public Traffic Arrange(Arrangement arrangement, StreamKey key)
        {
            (Model model, int cells) = (system.Model, system.Cells);
            if (system is not Ring ring)
            {
                int full = arrangement == Arrangement.Megajam ? cells
                    : arrangement == Arrangement.EmptyAndFull ? cells / 2
                    : 0;
                return new(cells, [new Lane([.. Enumerable.Range(cells - full, full)], new byte[full])]);
            }

            Family family = Accepting(ring.Parts);
            if (arrangement == Arrangement.Stationary || family.StartsOnlyExactly)
                return family.ExactState(model)!(ring, key);
            Traffic cars = arrangement switch
            {
                Arrangement.Random => Starts.Scattered(model, cells, ring.CarsPerLane, key),
                Arrangement.Megajam => Starts.Megajam(model, cells, ring.CarsPerLane),
                _ => Starts.EquallySpaced(model, cells, ring.CarsPerLane),
            };
            return model.Parts.Kinds.Count > 1 ? KindStarts.Among(cars, ring, key) : cars;
        }
    }

    /// <summary>On the ring that the start has.</summary>
    public static IChain Start(Model model, Kernel kernel, Traffic start, StreamKey key) =>
        new Ring(model, kernel, start.Length).Start(start, key);

    /// <summary>Whether cars move one at a time: on request, or because no kernel accepts the model.</summary>
    public static bool IsCarByCar(Model model, Kernel kernel) =>
        kernel == Kernel.Plain || model.Family is CarByCarFamily;

    public static string Name(Model model, Kernel kernel) =>
        IsCarByCar(model, kernel) ? "plain" : VectorWidths.Widest.Name();

    private static Family Accepting(Composition parts) =>
        Families.First(family => family.Offers.Any(offer => offer.Covers(parts)));

    private sealed class FastChain(RoadSystem system, Traffic start, StreamKey key) : IWordTask<IChain>
    {
        public IChain Run<TWord>()
            where TWord : struct, IWord<TWord> => Accepting(system.Parts).Start<TWord>(system, start, key);
    }
}
