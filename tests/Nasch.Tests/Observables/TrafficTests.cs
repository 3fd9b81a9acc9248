using Nasch.Models;
using Nasch.Randomness;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Tests.Studies;
using Nasch.Theory;

namespace Nasch.Tests.Observables;

public class TrafficTests
{
    private static readonly Job Bare = new() { Study = StudyKind.Simulate, Length = 20_000, Steps = 400_000 };

    [Theory]
    [InlineData(0.25, 0.3, null)]
    [InlineData(0.5, 0.7, 16)]
    public void Distributions_AtVmaxOne_AreTheExactOnes(double p, double density, int? realisations)
    {
        Job job =
            Bare with { Realisations = realisations, Steps = Bare.Steps / (realisations ?? 1), Start = Start.Random };
        TrafficResult found = Runs.One(job, new Model { Vmax = 1, P = p, Density = density }).Traffic();
        double q = 1 - p, j = new Tasep(p).Flow(density), u = j / density, w = j / (1 - density);
        double a = u / q, b = w / q, ofCars = q * u / (q - u), ofHoles = q * w / (q - w);
        Func<int, double>[] laws =
        [
            v => v == 1 ? u : v == 0 ? 1 - u : 0,
            d => d == 0 ? 1 - a : a * b * Math.Pow(1 - b, d - 1),
            t => t < 2 ? 0 : (ofCars * Math.Pow(1 - u, t - 1)) + (ofHoles * Math.Pow(1 - w, t - 1))
                - ((ofCars + ofHoles) * Math.Pow(p, t - 1)) - (q * q * (t - 1) * Math.Pow(p, t - 2)),
            k => k == 0 ? 0 : a * Math.Pow(1 - a, k - 1),
        ];
        foreach ((Distribution distribution, Func<int, double> law) in found.Distributions.Zip(laws))
        {
            Assert.Equal(1, distribution.Shares.Sum(share => share.Value), 1e-12);
            foreach ((int value, Estimate share) in distribution.Shares.Take(5).Index())
                Runs.AssertAgrees(law(value), share, 0.15);
        }
    }

    [Theory]
    [InlineData("nasch", 1, 9, 0.1, 0.05)]
    [InlineData("nasch", 2, 5, 0.5, 0.4)]
    [InlineData("brake-light", 1, 5, 0.1, 0.2)]
    public void Detector_OnAnyRoad_ReadsWhatTheCarsImply(string rule, int lanes, int vmax, double p, double density)
    {
        var model =
            new Model { Rule = Gallery.Find(rule) ?? Rule.Nasch, Lanes = lanes, Vmax = vmax, P = p, Density = density };
        TrafficResult found =
            Runs.One(Bare with { Length = 1000, Steps = 50_000, Relax = 10_000, Realisations = 16 }, model).Traffic();
        Estimate[] speeds = [.. found.Distributions[0].Shares];
        Estimate Moment(int power) =>
            speeds.Select((share, v) => share * Math.Pow(v, power)).Aggregate((x, y) => x + y);
        Runs.AssertAgrees(0, found.Detector.Flow - found.Flow);
        Runs.AssertAgrees(density, found.Detector.Occupancy, 0.03);
        Runs.AssertAgrees(0, Moment(1) - found.MeanSpeed);
        Runs.AssertAgrees(0, found.Detector.Speed - (Moment(2) / Moment(1)));
        Assert.Equal(50_000 / 60, found.Minutes.Count);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(8, false)]
    public void Detector_BesideAJamThatKeepsItsPlace_CoversTheDensity(int realisations, bool warns)
    {
        PointResult point = Runs.One(
            Bare with
            {
                Length = 10_000,
                Start = Start.Megajam,
                Relax = 10_000,
                Steps = 20_000,
                Realisations = realisations,
            },
            new() { Rule = Rule.SlowToStart, Vmax = 5, P = 1.0 / 64, P0 = 0.75, Density = 0.1 });
        Runs.AssertAgrees(0.1, point.Traffic().Detector.Occupancy, warns ? 2 : 0.3);
        Assert.Equal(warns, point.Warnings.Any(warning => warning.Contains("detector", StringComparison.Ordinal)));
    }

    [Fact]
    public void Detectors_OnCarsThatSkipCellsForEver_CoverTheDensity()
    {
        var model = new Model { Vmax = 5, P = 0, Density = 0.1 };
        Job job = Bare with { Length = 1000, Relax = 0, Steps = 1000, Realisations = 64 };
        Runs.AssertAgrees(0.1, Runs.One(job, model).Traffic().Detector.Occupancy, 0.4);
    }

    [Fact]
    public void LaneChanges_OfOneRealisation_HaveAnErrorThatMatchesTheirScatter()
    {
        const int Seeds = 24;
        Job job = Bare with { Length = 2000, Relax = 2000, Steps = 8000 };
        Estimate[] rates =
        [
            .. from seed in Enumerable.Range(1, Seeds)
               select Runs.One(job with { Seed = (ulong)seed }, new() { Lanes = 2 }).Hydro.LaneChangeRate,
        ];
        double scatter = Jackknife.Mean(rates.Select(rate => rate.Value)).Error * Math.Sqrt(Seeds);
        double error = Math.Sqrt(rates.Average(rate => rate.Error * rate.Error));

        // The scatter has 23 degrees of freedom, and each error 7.
        Assert.Equal(0, Math.Log(error / scatter), 4 * Math.Sqrt((0.5 / (Seeds - 1)) + (0.5 / (7 * Seeds))));
    }

    [Theory]
    [InlineData("nasch", 1, 3000, 1100)]
    [InlineData("nasch", 1, 40_000, 3)]
    [InlineData("nasch", 2, 3000, 400)]
    [InlineData("nasch", 2, 7, 1)]
    [InlineData("anticipation", 1, 900, 300)]
    [InlineData("v = 5", 1, 3, 2)]
    public void Detector_StepByStep_EqualsItsDefinition(string rule, int lanes, int length, int cars)
    {
        Rule named = rule == "nasch" ? Rule.Nasch : Gallery.Find(rule) ?? Rule.FromText(rule);
        var model = new Model { Rule = named, Lanes = lanes, Vmax = 5 };
        int steps = Math.Max(60_000 / Math.Max(cars * lanes, 10), 130);
        int[] cells = [length - 1, 1, length / 2];
        foreach ((Kernel kernel, int at) in Enum.GetValues<Kernel>().SelectMany(_ => cells, (one, cell) => (one, cell)))
        {
            IChain Start() =>
                Chains.Start(model, kernel, Starts.EquallySpaced(model, length, cars), StreamKey.Of(1, "loop"));
            LoopDetector expected = new(lanes, 7, 9, at), actual = new(lanes, 7, 9, at);
            IChain seen = Start(), watched = Start();
            for (int step = 0; step < steps; step++)
            {
                seen.Advance(1);
                IReadOnlyList<Lane> now = seen.Capture().Lanes;
                foreach ((int index, Lane lane) in now.Index())
                {
                    foreach ((int cell, int speed) in lane.Positions.Zip(lane.Speeds))
                    {
                        for (int before = ((cell - at - 1 + length) % length) - speed; before < 0; before += length)
                            expected.Pass(index, speed);
                    }
                }

                expected.EndStep(now.Count(lane => lane.Positions.Contains(at)));
            }

            watched.Advance(40, actual);
            watched.Advance(steps - 40, actual);
            Assert.True(expected.Totals[LoopDetector.Cars] > 0);
            Assert.Equal([.. expected.Totals, .. expected.Log, .. expected.Headways],
                (long[])[.. actual.Totals, .. actual.Log, .. actual.Headways]);
        }
    }

    [Theory]
    [InlineData("nasch", 0, 0)]
    [InlineData("nasch", 1, 51)]
    [InlineData("ssep", 1, 51)]
    public void Jams_OnAnEmptyOrAFullRoad_AreNoneOrOne(string rule, double density, int sizes)
    {
        var model = new Model { Rule = Rule.BuiltIn.Single(known => known.Name == rule), Density = density };
        TrafficResult found = Runs.One(Bare with { Length = 50, Steps = 5, Relax = 0 }, model).Traffic();
        Assert.Equal(sizes, found.Distributions[3].Shares.Count);
        Assert.Equal(density, found.Distributions[3].Shares.Sum(share => share.Value));
        Assert.Empty(found.Distributions[2].Shares);
    }
}
