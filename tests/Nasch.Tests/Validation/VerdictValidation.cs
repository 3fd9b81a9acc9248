using System.IO.Hashing;
using System.Text;
using Nasch.Models;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Tests.Studies;
using Nasch.Theory;

namespace Nasch.Tests.Validation;

/// <summary>How often the whole procedure errs. docs/verdict.md gives the rates that these print.</summary>
public class VerdictValidation
{
    private const double MostErrors = 0.01;

    // Each wrong truth has the corrections of a synthetic KPZ road, and agrees with it at some time that is sampled.
    private static readonly Dictionary<string, Func<Truth, double, Truth>> Wrong = new()
    {
        ["z = 5/3"] = (road, time) => road.WithExponent(5.0 / 3, time),
        ["z = 2"] = (road, time) => road.WithExponent(2, time),
        ["j″ doubled"] = (road, _) => road.WithCurvatureTimes(2),
        ["j″ halved"] = (road, _) => road.WithCurvatureTimes(0.5),
        ["Gaussian"] = (road, _) => road with { Skewness = t => road.Skewness(t) - Law.BaikRains.Skewness },
    };

    private static readonly Dictionary<string, Func<Truth, double, Truth>> Near = new()
    {
        ["z = 1.55"] = (road, time) => road.WithExponent(1.55, time),
        ["z = 1.6"] = (road, time) => road.WithExponent(1.6, time),
        ["j″ a fifth off"] = (road, _) => road.WithCurvatureTimes(1.2),
        ["skewness of GOE"] = (road, _) =>
            road with { Skewness = t => road.Skewness(t) - Law.BaikRains.Skewness + Law.Goe.Skewness },
        ["linear part of 3 %"] = (road, _) => road.WithLinearPart(0.03, 6400),
        ["linear part of 10 %"] = (road, _) => road.WithLinearPart(0.1, 6400),
        ["linear part of 30 %"] = (road, _) => road.WithLinearPart(0.3, 6400),
    };

    public static TheoryData<string> WrongNames => [.. Wrong.Keys];

    [Theory(Explicit = true)]
    [InlineData(false)]
    [InlineData(true)]
    public void KpzRoads_AreCoveredAndSeldomRefused(bool heldOut)
    {
        List<PointResult> all = [];
        foreach (string family in heldOut ? Truth.HeldOut : Truth.Calibration)
        {
            PointResult[] results = Trials(family, 60, random => Truth.Of(family, random));
            Write($"{family}: {Coverage(results):P0} within two errors; {Verdicts(results)}");
            all.AddRange(results);
        }

        Write($"All: {Coverage(all, 1):P1} within one error, {Coverage(all):P1} within two; {Verdicts(all)}");
        Assert.InRange(Coverage(all), 0.90, 0.98);
        Assert.InRange(Share(all, Verdict.NotKpz), 0, MostErrors);
    }

    [Theory(Explicit = true)]
    [MemberData(nameof(WrongNames))]
    public void WrongTruths_SeldomPass(string name) =>
        Assert.InRange(Share(Altered(name, Wrong[name], 300), Verdict.Kpz), 0, MostErrors);

    [Fact(Explicit = true)]
    public void NearTruths_PassLessOftenTheFurtherOffTheyAre()
    {
        Dictionary<string, double> passes =
            Near.ToDictionary(one => one.Key, one => Share(Altered(one.Key, one.Value, 100), Verdict.Kpz));
        Assert.True(passes["z = 1.6"] < passes["z = 1.55"]);
        Assert.True(passes["linear part of 30 %"] < passes["linear part of 3 %"]);
    }

    [Fact(Explicit = true)]
    public void LinearPart_IsUnderItsBound()
    {
        const int Count = 200, Time = 6400;
        var job = new Job { Times = [Time], Effort = 0.03 };
        PointResult[] results = Trials("bound", Count, random => AnyRoad(random).WithLinearPart(0.1, Time), job);
        double under = results.Count(result => result.Limits.LinearPart.ShareBound >= 0.1) / (double)Count;
        Write($"A linear part of 10 % is under its bound in {under:P0}.");
        Assert.InRange(under, 0.9, 1);
    }

    [Fact(Explicit = true)]
    public void KeptTraits_AreSeldomMissed()
    {
        bool[] missed =
        [
            .. from text in TraitTests.Kept.Values
               from seed in Enumerable.Range(100, 40)
               select !TraitTests.FirstLags(Rule.FromText(text), (ulong)seed).RemembersLongestLag,
        ];
        Write($"{missed.Count(one => one)} of {missed.Length} kept traits were missed.");
        Assert.InRange(missed.Count(one => one), 0, MostErrors * missed.Length);
    }

    private static Truth AnyRoad(Random random) =>
        Truth.Of(Truth.Synthetic[random.Next(Truth.Synthetic.Length)], random);

    private static PointResult[] Altered(string name, Func<Truth, double, Truth> alter, int count)
    {
        PointResult[] results =
            Trials(name, count, random => alter(AnyRoad(random), 400 * Math.Pow(64, random.NextDouble())));
        Write($"{name}: {Verdicts(results)}");
        return results;
    }

    private static PointResult[] Trials(string name, int count, Func<Random, Truth> draw, Job job = null) =>
    [
        .. Enumerable.Range(0, count).AsParallel().AsOrdered().Select(trial =>
        {
            var random = new Random((int)XxHash32.HashToUInt32(Encoding.UTF8.GetBytes($"{name} {trial}")));
            return new Trial(draw(random), random).Run(job ?? new());
        }),
    ];

    private static double Coverage(IEnumerable<PointResult> results, double errors = 2) => results
        .SelectMany(result => (Estimate[])
        [
            result.Limits.Z - 1.5,
            result.Limits.Variance - Law.BaikRains.Variance,
            result.Limits.Skewness - Law.BaikRains.Skewness,
        ])
        .Average(miss => miss.IsWithin(0, errors) ? 1.0 : 0);

    private static double Share(IEnumerable<PointResult> results, Verdict verdict) =>
        results.Average(result => result.Verdict == verdict ? 1.0 : 0);

    private static string Verdicts(IEnumerable<PointResult> results) =>
        string.Join(", ", results.CountBy(result => result.Verdict).Select(one => $"{one.Value} {one.Key}"));

    private static void Write(string line) => TestContext.Current.TestOutputHelper.WriteLine(line);
}
