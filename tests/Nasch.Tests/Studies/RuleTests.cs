using Nasch.Models;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Tests.Studies;

public class RuleTests
{
    private static readonly Job Bare = new()
    {
        Study = StudyKind.Simulate,
        Length = 1000,
        Relax = 20_000,
        Steps = 20_000,
        Realisations = 16,
    };

    [Theory]
    [InlineData(2, 0.3, 0.3)]
    [InlineData(5, 0.5, 0.1)]
    public void FukuiIshibashi_BelowTheKink_MatchesItsExactFlow(int vmax, double p, double density)
    {
        // The mean speed is the model's known exact solution. At vmax = 1 it is the parallel exclusion process's.
        double root = Math.Sqrt(Math.Pow((1 / density) - 1 - vmax + (2 * p), 2) + (4 * p * (1 - p)));
        Model model = new()
        {
            Rule = Rule.FukuiIshibashi,
            Vmax = vmax,
            P = p,
            Density = density,
        };
        Runs.AssertAgrees(
            density * (vmax - 1 + (1 / density) - root) / 2,
            Runs.One(new Job { Study = StudyKind.Hydro, Effort = 0.02 }, model).Hydro.Flow,
            1e-4);
    }

    [Fact]
    public void FukuiIshibashi_AboveTheKink_MovesEveryHole() =>
        Assert.Equal(
            0.4,
            Flow(
                new Model { Rule = Rule.FukuiIshibashi, Density = 0.6 },
                Bare with
                {
                    Start = Start.Random,
                    Relax = 200_000,
                }).Value,
            1e-9);

    [Fact]
    public void SlowToStart_WithP0EqualToP_IsNasch() =>
        Runs.AssertAgrees(
            0, Flow(new Model { Rule = Rule.SlowToStart, P0 = 0.25, Density = 0.3 }) - Flow(
                new Model { Density = 0.3 }));

    [Fact]
    public void SlowToStart_WithNoOtherNoise_FlowsAsItsJamEmpties()
    {
        // A car leaves the one jam at the rate 1 − p0, so j = (1 − p0)(1 − ρ).
        var model = new Model
        {
            Rule = Rule.SlowToStart,
            P = 0,
            P0 = 0.5,
            Density = 0.5,
        };
        Runs.AssertAgrees(0.25, Flow(model, Bare with { Start = Start.Megajam }), 0.01);
    }

    [Fact]
    public void CruiseControl_WithRoomForAll_NeverSlows() =>
        Assert.Equal(0.6, Flow(new Model { Rule = Rule.CruiseControl, Density = 0.2 }).Value, 1e-12);

    [Fact]
    public void PlainKernelAndOwnRule_AgreeWithTheFastKernel()
    {
        Estimate fast = Flow(new Model());
        Runs.AssertAgrees(0, Flow(new Model(), Bare with { Kernel = Kernel.Plain }) - fast);
        Runs.AssertAgrees(0, Flow(new Model { Rule = new Own(Rule.Nasch.NextSpeed) }) - fast);
    }

    [Theory]
    [InlineData(1, "broke exclusion")]
    [InlineData(-9, "speeds must be from 0 to vmax")]
    [InlineData(9, "speeds must be from 0 to vmax")]
    public void OwnRule_ThatCheats_IsCaught(int extra, string message)
    {
        var rule = new Own((car, model, dice) => dice.Chance(0.5) ? 0 : Math.Min(car.Gap, model.Vmax - 1) + extra);
        var caught = Assert.Throws<RuleViolationException>(() => Flow(new Model { Rule = rule, Density = 0.5 }));
        Assert.Contains(message, caught.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Fingerprint_ChangesWithTheRuleAlone()
    {
        ulong Of(double p) =>
            new Own((car, model, dice) => Rule.Nasch.NextSpeed(car, model with { P = p }, dice)).Fingerprint(
                new Model());
        Assert.Equal(Of(0.25), Of(0.25));
        Assert.NotEqual(Of(0.25), Of(0.251));
    }

    private static Estimate Flow(Model model, Job job = null) => Runs.One(job ?? Bare, model).Hydro.Flow;

    private sealed class Own(Func<Car, Model, Dice, int> next) : Rule
    {
        public override string Name => "own";

        public override int NextSpeed(Car car, Model model, Dice dice) => next(car, model, dice);
    }
}
