using Nasch.Models;
using Nasch.Models.Plain;
using Nasch.Observables.Open;
using Nasch.Plans;
using Nasch.Statistics;

namespace Nasch.Estimators.Open;

/// <summary>
/// The steps that a vehicle loses on the approach to a light, which reaches back to the light before it or to the
/// entry. By Little's law, that is Σ (ρ(x) − j(x) τ(x)) / j over its cells, where j passes the light, and τ(x) is the
/// time that a lone vehicle spends on the cell x if no light is red.
/// </summary>
internal sealed class Delays(RoadSamples samples, ulong seed)
{
    // Lone vehicles make about so many steps in all, in trips that are independent.
    private const int LoneSteps = 200_000, FewestTrips = 8, MostTrips = 2000;

    // One that takes longer for each cell is taken to be stuck.
    private const int SlowestPace = 200;

    private readonly OpenRoad road = samples.Road;

    /// <summary>For each trip, the vehicles that entered, and then the steps that they spent on each piece.</summary>
    private List<double[]> Trips => field ??= DriveAlone();

    // The flow changes only at ramps. Each piece of road ends at a line that counts it.
    private int[] Ends => field ??=
    [
        .. road.Layout.Lights.Select(light => light.Cell).Concat(road.Layout.Ramps.Select(ramp => ramp.Cell))
            .Append(road.Length).Distinct().Order(),
    ];

    public Estimate At(Light light)
    {
        Trip approach = road.ApproachTo(light.Cell);
        int[] pieces = [.. Enumerable.Range(0, Ends.Length).Where(piece => road.IsOn(approach, Ends[piece] - 1))];
        double[] Passing(int cell) => samples.PerStep(SeriesNames.Road, cell, LineObserver.Passed);
        double[] passing = Passing(light.Cell);
        if (pieces is [] || Trips is [])
            return Estimate.Unknown;

        long frames = samples.Common(ProfileObserver.Name, ProfileObserver.Frames);
        double[][] cars = Array.ConvertAll(pieces, piece => samples.Each(
            ProfileObserver.Name, ProfileObserver.Cars, StartOf(piece), Ends[piece] - StartOf(piece), frames));
        Estimate taken = RoadSamples.Ratio([.. passing.Select((_, row) => cars.Sum(on => on[row]))], passing);
        double[] shares = Array.ConvertAll(pieces, piece => Passing(Ends[piece]).Sum() / passing.Sum());
        Estimate free = RoadSamples.Ratio(
            [.. Trips.Select(trip => pieces.Select((piece, i) => shares[i] * trip[1 + piece]).Sum())],
            [.. Trips.Select(trip => trip[0])]);

        // A ring is cut open for the lone vehicle, which then enters on a whole step.
        return (taken - free).Widened(road.IsClosed ? 0.5 : 0);
    }

    private int StartOf(int piece) => piece == 0 ? 0 : Ends[piece - 1];

    /// <summary>None if a vehicle does not get through.</summary>
    private List<double[]> DriveAlone()
    {
        RoadLayout plain = road.Layout with
        {
            Boundary = road.IsClosed ? Boundary.Simple : road.Layout.Boundary,
            Lights = [],
            Ramps = [],
            AlphaSchedule = [],
            BetaSchedule = [],
        };
        OpenRoad With(double alpha) =>
            new(road.Model with { Alpha = alpha, Beta = 1 }, road.Kernel, road.Length, plain);
        (OpenRoad open, OpenRoad shut, Dice dice) = (With(1), With(0), new(seed));
        var empty = new Traffic(road.Length, [.. Enumerable.Range(0, road.Model.Lanes).Select(_ => new Lane([], []))]);
        List<double[]> trips = [];
        for (long steps = 0; trips.Count < FewestTrips || (steps < LoneSteps && trips.Count < MostTrips);)
        {
            Traffic cars = After(new PlainChain(open, empty, dice));
            double[] trip = [cars.Cars, .. new double[Ends.Length]];
            var chain = new PlainChain(shut, cars, dice);
            for (long last = steps + ((long)SlowestPace * road.Length); cars.Cars > 0; cars = After(chain))
            {
                if (++steps > last)
                    return [];
                foreach (int cell in cars.Lanes.SelectMany(lane => lane.Positions))
                    trip[1 + Array.FindIndex(Ends, end => cell < end)]++;
            }

            trips.Add(trip);
        }

        return trips;

        static Traffic After(PlainChain chain)
        {
            chain.Advance(1);
            return chain.Capture();
        }
    }
}
