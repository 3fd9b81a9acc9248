using Nasch.Models;
using Nasch.Models.Plain;
using Nasch.Randomness;
using Nasch.Studies;

namespace Nasch.Planning;

/// <summary>Reasons why a model has no KPZ regime within reach.</summary>
internal static class Obstacles
{
    // In free flow, cars lose less than this share of their speed to each other.
    private const double FreeFlowLoss = 0.01;

    // A user who asks for times this late, in units of 1 / Γ, means to test free flow all the same.
    private const double DeliberateGammaTime = 100;

    // Even deep in a jam, j″ is some tenths.
    private const double OrdinaryCurvature = 0.1;

    // A kind that is rarer than this would need rings of millions of cells for its derivatives.
    private const double RarestKind = 1e-4;

    // What rounding leaves of the curvature of a flow that is exactly linear.
    private const double RoundingCurvature = 1e-6;

    /// <summary>What can be told without a run, for the ring given or for an endless road.</summary>
    public static string? Evident(Model model, int? length)
    {
        int? cars = length is { } cells ? model.CarsPerLane(cells) : null;
        return model switch
        {
            _ when model.Density == 0 || cars == 0 => "The road is empty, so nothing fluctuates.",
            _ when model.Density >= model.FullDensity
                || (cars is not null && cars >= (length * model.FullDensity) - 1e-6) =>
                "The road is full: no car can move, so nothing fluctuates.",
            { WhyCertain: { } cause } => $"{cause}, so no noise drives fluctuations.",
            _ when !Pilot.IsPossible(model) =>
                "The road is so nearly empty or full that its cars, or its holes, almost never meet.",
            _ => null,
        };
    }

    /// <summary>Why a model of two kinds has no two modes to measure, if that can be told without a run.</summary>
    public static string? ToModes(Model model) => model switch
    {
        _ when model.Parts.Kinds.Any(kind => kind.Share == 0) =>
            "With one kind of vehicle there is one conserved density, which nasch kpz studies.",
        _ when DensityStep.Room(model).Min() < RarestKind =>
            "One kind of vehicle, or the empty cells, are so rare that they almost never meet.",
        { Parts.IndependentRoads: > 1 } => "With p_change = 0 the lanes are separate roads, on which nobody overtakes.",
        { WhyCertain: { } cause } => $"{cause}, so no noise drives fluctuations.",
        _ => null,
    };

    /// <summary>What the pilot shows to stand between a road with coefficients and its collapses.</summary>
    public static string? ToCollapses(JobPoint point, PilotFindings pilot) =>
        ToScales(point, pilot) ?? (point.Job.Grows && pilot.Diffusivity is not null
            ? "The model has no flow, so it has no characteristic to follow from a flat or a step start."
            : null);

    /// <summary>What the pilot shows to keep the coefficients from setting the KPZ scales.</summary>
    public static string? ToScales(JobPoint point, PilotFindings pilot) => point.Model.Parts.IndependentRoads > 1
        ? "With p_change = 0 no car changes lane, so the lanes are independent roads, each with its own conserved "
            + "density. Study one of them with lanes = 1."
        : ClosedBorder(point) ?? FreeFlow(point.Job, point.Model, pilot);

    /// <summary>A lane rule may keep the vehicles on either side of a border apart, whatever p_change is.</summary>
    private static string? ClosedBorder(JobPoint point)
    {
        const int Cars = 500, Looks = 100, StepsBetween = 20;
        if (point.Model.LaneRule is null || point.Model.Parts.LaneText is null)
            return null;
        Ring ring = Chains.Planned(point.Model, Kernel.Fast, (int)Math.Min(Cars / point.Model.Density, 1e6));
        StreamKey key = StreamKey.Of(point.Job.Seed, "borders");
        IChain chain = ring.Start(ring.Arrange(Arrangement.Random, key), key);
        chain.Advance(Looks * StepsBetween);
        int[] crossed = new int[ring.Model.Lanes - 1];
        for (int look = 0; look < Looks && crossed.Contains(0); look++, chain.Advance(StepsBetween))
            crossed = [.. crossed.Zip(LaneChange.CountByBorder(ring, chain.Capture()), (before, now) => before + now)];
        int[] cars = [.. chain.Capture().Lanes.Select(lane => lane.Cars)];
        return Enumerable.Range(1, crossed.Length)
            .Where(left => crossed[left - 1] == 0 && cars[..left].Sum() > 0 && cars[left..].Sum() > 0)
            .Select(left => Words.Of($"No car was seen to change between lanes {left} and {left + 1}, so these are ")
                + "separate roads, each with its own conserved density.")
            .FirstOrDefault();
    }

    private static string? FreeFlow(Job job, Model model, PilotFindings pilot)
    {
        if (
            model.HasTasepGaps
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

    public static string? NoScales(Coefficients hydro) =>
        hydro switch
        {
            { Diffusivity: not null } => null,
            _ when hydro.CurvatureMayBeZero || Math.Abs(hydro.Curvature.Value) < RoundingCurvature =>
                $"The curvature j″ = {hydro.Curvature} cannot be told from zero, so E and Γ set no scale and the "
                    + $"relaxation time has no bound. More effort may resolve it.",
            _ when !(hydro.Kappa.Value > 2 * hydro.Kappa.Error) =>
                $"The compressibility κ = {hydro.Kappa} cannot be told from zero, so E and Γ set no scale. "
                    + $"More effort may resolve it.",
            _ => null,
        };

    /// <summary>Whether the coefficients give sizes to sample with. z needs no j″, so a vague one does.</summary>
    public static bool AllowSampling(Coefficients hydro) => hydro.Diffusivity is not null
        || (OfLinearFlow(hydro) is null && hydro.Kappa.Value > 0 && hydro.Curvature.Error >= 0);

    /// <summary>Null unless j″ is zero with no noise at all.</summary>
    public static string? OfLinearFlow(Coefficients hydro) => Math.Abs(hydro.Curvature.Value) < RoundingCurvature
        ? "The flow is exactly linear in the density, so E and Γ are zero and set no scale."
        : null;

    /// <summary>Whether j″ may be zero, with an error that leaves no room for an ordinary one.</summary>
    public static bool HasNoOrdinaryCurvature(Coefficients hydro) => OfLinearFlow(hydro) is not null
        || (hydro.CurvatureMayBeZero && 4 * hydro.Curvature.Error < OrdinaryCurvature);

    /// <summary>
    /// The mean speed of a car with the road to itself, measured, since a user's rule does not tell it.
    /// </summary>
    private static double LoneSpeed(Job job, Model model)
    {
        const int Length = 100_000,
            Steps = 200_000;
        Model alone = model.OneLaneOfCars;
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
