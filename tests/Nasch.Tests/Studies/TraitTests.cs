using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Models;
using Nasch.Planning;
using Nasch.Plans;
using Nasch.Studies;

namespace Nasch.Tests.Studies;

/// <summary>Rules that keep a trait, however they hide it, and their twins that do not.</summary>
public class TraitTests
{
    private const string Drives = """
        v = min(v + 1, vmax, gap)
        v = max(v - 1, 0) if chance(0.251 if slow else 0.249) else v

        """;

    private const string Draws = "state kind = 0..2\nkind = 1 + chance(0.5) if kind == 0 else kind\n";

    public static Dictionary<string, string> Kept { get; } = new()
    {
        ["plain"] = Draws + "slow = kind == 2\n" + Drives,
        ["rare"] = "state kind = 0..2\nkind = 1 + chance(0.002) if kind == 0 else kind\nslow = kind == 2\n" + Drives,
        ["drawn late"] = "state kind = 0..2\nkind = 1 + chance(0.5) if kind == 0 and chance(0.0002) else kind\n"
            + "slow = kind == 2\n" + Drives,
        ["phase of a counter"] = "state n = 0..7\n"
            + "n = 1 + 3 * chance(0.5) if n == 0 else 1 if n == 7 else n + 1\nslow = n < lead_n\n" + Drives,
        ["two random bits"] = "state begun = 0..1\nstate a = 0..1\nstate b = 0..1\n"
            + "slow = a != b if begun else chance(0.5)\nbegun = 1\na = chance(0.5)\nb = a != slow\n" + Drives,
        ["mixed with the speed"] = "state begun = 0..1\nstate a = 0..1\n"
            + "slow = a != (v == 2) if begun else chance(0.5)\nbegun = 1\n" + Drives + "a = slow != (v == 2)",
        ["passed on"] = "state kind = 0..2\nkind = 1 + chance(0.5) if kind == 0 else lead_kind\nslow = kind == 2\n"
            + Drives,
        ["parity of the gap"] = "v = 2 if gap >= 2 and not chance(p) else 0",
    };

    public static Dictionary<string, string> Forgotten { get; } = new()
    {
        ["redrawn"] = Redrawn(0.01),
        ["redrawn when stopped"] = "state slow = 0..1\nslow = chance(0.5) if gap == 0 else slow\n" + Drives,
        ["passed on and redrawn"] = "state slow = 0..1\nslow = chance(0.5) if chance(0.01) else lead_slow\n" + Drives,
        ["common clock"] = "state n = 0..2\nn = 0 if n == 2 else n + 1\nslow = n == 1\n" + Drives,
        ["copy of the leader's speed"] = "state own = 0..vmax\nstate seen = 0..vmax\nslow = own < seen\n"
            + "own = v\nseen = lead_v\n" + Drives,
    };

    public static TheoryData<string> KeptNames => [.. Kept.Keys];

    public static TheoryData<string> ForgottenNames => [.. Forgotten.Keys];

    [Theory]
    [MemberData(nameof(KeptNames))]
    public void Trait_HoweverItIsHidden_IsRemembered(string name) =>
        Assert.True(FirstLags(Rule.FromText(Kept[name])).RemembersLongestLag);

    [Theory]
    [MemberData(nameof(ForgottenNames))]
    public void States_ThatForget_AreNoTrait(string name) =>
        Assert.InRange(FirstLags(Rule.FromText(Forgotten[name])).MemoryTime, 0, 2048);

    [Fact]
    public void Count_OfARedrawnTrait_FallsAtItsRate()
    {
        // Each window is half a lag long, which raises the mean of the exponential by this factor.
        const double Rate = 0.0005;
        static double Windows(double x) => Math.Pow(Math.Sinh(x / 4) / (x / 4), 2);

        // That of the rings is the noisier count: 48 of them give a fifth.
        Assert.All(FirstLags(Rule.FromText(Redrawn(Rate))).ByLag, one =>
            Assert.Equal(
                Math.Exp(-Rate * one.Lag) * Windows(Rate * one.Lag), one.Count, 4 * 0.2 / (1 + (Rate * one.Lag))));
    }

    [Fact]
    public void Kpz_WithAKeptTrait_NamesItAndNoPhases()
    {
        string text = Kept["plain"].Replace("0.251", "0.375").Replace("0.249", "0.125");
        PointResult result = Runs.One(new Job { Effort = 0.01 }, At(Rule.FromText(text)));
        Runs.AssertVerdict(Verdict.Inconclusive, result);
        Assert.Contains("second conserved quantity", result.Reasons[1], StringComparison.Ordinal);
        Assert.DoesNotContain(
            result.Reasons.Concat(result.Warnings), text => text.Contains("phases", StringComparison.Ordinal));
        Assert.Null(result.Forecast);
    }

    [Fact]
    public void Unit_SavedAndRestoredOnTheWay_GivesTheSameSums()
    {
        Stage stage = TraitPlanner.Next(new(new Job(), At(Rule.FromText(Kept["plain"]))), new History(), () => true)[0];
        Unit Fresh() => new([stage.Chains[0] with { Repeats = 2 }], 0, ChainParts.None);
        Unit whole = Fresh(), interrupted = Fresh();
        while (!whole.IsDone)
            whole.RunSlice();
        while (!interrupted.IsDone)
        {
            interrupted.RunSlice(stage.Chains[0].Seconds / 7);
            var saved = new MemoryStream();
            interrupted.Save(new BinaryWriter(saved));
            (interrupted = Fresh()).Restore(new BinaryReader(new MemoryStream(saved.ToArray())));
        }

        Assert.Equal(whole.Sums.Arrays, interrupted.Sums.Arrays);
    }

    [Fact(Explicit = true)]
    public void Kpz_WithARedrawnTrait_IsKpz() =>
        Runs.AssertVerdict(Verdict.Kpz, Runs.One(new Job(), At(Rule.FromText(Redrawn(0.001)))));

    /// <summary>The first round alone. A trait that it remembers is tried at longer lags.</summary>
    internal static Traits FirstLags(Rule rule, ulong seed = 1)
    {
        var history = new History();
        history.Add(new(TraitPlanner.Next(new(new Job { Seed = seed }, At(rule)), history, () => true)));
        StageWork stage = history.Open;
        Parallel.For(0, stage.Plan.Units, unit =>
            Study.Complete(new(0, stage, unit, new(history, null, [])), new(1, 0, 1), null, default));
        return Traits.Of(history);
    }

    private static Model At(Rule rule) => new() { Rule = rule, Vmax = 2, Density = 0.24 };

    private static string Redrawn(double rate) =>
        Words.Of($"state slow = 0..1\nslow = chance(0.5) if chance({rate:F6}) else slow\n") + Drives;
}
