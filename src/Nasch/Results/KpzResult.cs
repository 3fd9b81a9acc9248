using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Results;

/// <summary>
/// One conserved density against its limit laws: that of a ring, a normal mode, or the cars that pass a place on an
/// open road. The members that <see cref="PointResult"/> shows are described there.
/// </summary>
/// <param name="Hydro">The coefficients that set the scales.</param>
/// <param name="Laws">The laws that the collapses are set against.</param>
internal sealed record KpzResult(Coefficients Hydro, LimitLaws Laws) : IStudyPart
{
    public static KpzResult Unmeasured { get; } = new(new(), LimitLaws.Stationary);

    public Scaling Scaling => Hydro.WithUsableCurvature().Scaling;

    public IReadOnlyList<StructureResult> Structure { get; init; } = [];

    public IReadOnlyList<CurrentResult> Current { get; init; } = [];

    /// <summary>After a flat or a step start.</summary>
    public IReadOnlyList<CovarianceResult> Covariance { get; init; } = [];

    /// <summary>From the variance of J.</summary>
    public Exponents Z { get; init; } = Exponents.Unknown;

    /// <summary>From a power law through the peak heights of S. It misleads at early times.</summary>
    public Exponents PeakZ { get; init; } = Exponents.Unknown;

    public Limits Limits { get; init; } = new();

    /// <summary>Null where there are too few times to extrapolate.</summary>
    public ApproachCurves? Approach { get; init; }

    /// <summary>The time from which z and the moments of χ stay near their KPZ values, if it was reached.</summary>
    public double? Onset { get; init; }

    /// <summary>On two lanes, the on-lane and cross-lane structure functions, from early times on.</summary>
    public IReadOnlyList<LaneResult> Lanes { get; init; } = [];

    public int? LanesMeetAt { get; init; }

    public Verdict? Verdict { get; private init; }

    public IReadOnlyList<string> Reasons { get; init; } = [];

    /// <summary>Whether something other than noise and time stands in the way of a verdict.</summary>
    public bool IsBlocked { get; init; }

    public KpzResult Judged(Verdict verdict, params string[] reasons) =>
        this with { Verdict = verdict, Reasons = reasons };
}

/// <summary>The dynamical exponent over all times, and between each time and the next.</summary>
internal sealed record Exponents(Estimate Overall, IReadOnlyList<Estimate> Between)
{
    public static Exponents Unknown { get; } = new(Estimate.Unknown, []);
}
