using Nasch.Models;
using Nasch.Randomness;
using Nasch.Studies;

namespace Nasch.Runs.Format1;

/// <summary>Reasons why a model has no KPZ regime within reach.</summary>
internal static class Obstacles
{
    // In free flow, cars lose less than this share of their speed to each other.
    private const double FreeFlowLoss = 0.01;

    // A user who asks for times this late, in units of 1 / Γ, means to test free flow all the same.
    private const double DeliberateGammaTime = 100;

    // What rounding leaves of the curvature of a flow that is exactly linear.
    private const double RoundingCurvature = 1e-6;

    /// <summary>Whether it is plain without a run that there is nothing to measure but the flow.</summary>
    public static bool AreEvident(Model model, int? length)
    {
        int? cars = length is { } cells ? model.CarsPerLane(cells) : null;
        return model.Density is 0 or 1 || cars == 0 || (cars is not null && cars == length)
            || (model.P is 0 or 1 && (model.Rule is SsepRule || HasNoOtherNoise(model)))
            || !Pilot.IsPossible(model);
    }

    public static string? FreeFlow(Job job, Model model, PilotFindings pilot)
    {
        if (
            model.IsTasep
            || pilot.Diffusivity is not null
            || pilot.Scaling.Gamma * job.Times?.Max() >= DeliberateGammaTime)
        {
            return null;
        }

        double loss = 1 - (pilot.Flow / pilot.Density / LoneSpeed(job, model));
        if (!(loss < FreeFlowLoss))
            return null;
        return Words.Of(
            $"The road is in free flow: cars lose only {100 * Math.Max(loss, 0):F2} % of their speed to each other, so "
                + $"the flow is almost linear in the density and fluctuations just diffuse at ordinary times."
        );
    }

    public static bool HaveScales(Coefficients hydro) => hydro.Curvature.IsBeyond(4)
        && !(Math.Abs(hydro.Curvature.Value) < RoundingCurvature)
        && hydro.Kappa.Value > 2 * hydro.Kappa.Error;

    private static bool HasNoOtherNoise(Model model) => model.Rule.IsBuiltIn && (!model.UsesP0 || model.P0 is 0 or 1);

    /// <summary>
    /// The mean speed of a car with the road to itself, measured, since a user's rule does not tell it.
    /// </summary>
    private static double LoneSpeed(Job job, Model model)
    {
        const int Length = 100_000,
            Steps = 200_000;
        Model alone = model with { Lanes = 1 };
        IChain chain = Chains.Start(
            alone,
            Kernel.Plain,
            Starts.EquallySpaced(alone, Length, 1),
            StreamKey.Of(job.Seed, "alone"));
        chain.Advance(Steps);
        Traffic end = chain.Capture();
        return ((end.Crossings * Length) + end.Lanes[0].Positions[0]) / (double)Steps;
    }
}
