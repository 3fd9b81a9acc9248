using Nasch.Models;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Results;

/// <summary>How roads that began empty and roads that began full came together.</summary>
/// <param name="Steps">The steps that were discarded.</param>
/// <param name="MetAt">The step from which their numbers of cars agreed, if they did.</param>
/// <param name="FromEmpty">The mean density against the step.</param>
/// <param name="FromFull">Likewise.</param>
internal sealed record Settling(
    long Steps, long? MetAt, IReadOnlyList<CurvePoint> FromEmpty, IReadOnlyList<CurvePoint> FromFull)
{
    /// <summary>By twice the time of meeting, what was hidden in the noise has shrunk as much again.</summary>
    public bool IsRelaxed => 2 * MetAt <= Steps;
}

/// <summary>The steps that cars take for the whole road, or for the approach to a light.</summary>
/// <param name="Mean">Their mean.</param>
/// <param name="Spread">Their standard deviation.</param>
/// <param name="Variance">Its square.</param>
/// <param name="Skewness">Their skewness.</param>
/// <param name="Density">Their probability for each step, against the middle of each bin.</param>
internal sealed record TravelTimes(
    Estimate Mean, Estimate Spread, Estimate Variance, Estimate Skewness, IReadOnlyList<CurvePoint> Density);

/// <summary>A number of vehicles that changes from one green to the next.</summary>
/// <param name="Mean">Its mean.</param>
/// <param name="Variance">Its variance.</param>
/// <param name="Skewness">Its skewness.</param>
/// <param name="Shares">How often it took each value.</param>
internal sealed record CarCount(Estimate Mean, Estimate Variance, Estimate Skewness, IReadOnlyList<CurvePoint> Shares)
{
    public static CarCount Unknown { get; } = new(Estimate.Unknown, Estimate.Unknown, Estimate.Unknown, []);
}

/// <summary>The traffic at a light.</summary>
/// <param name="Light">The light.</param>
/// <param name="Cars">Those that pass in one green.</param>
/// <param name="Queue">Those that stand in a row behind it as a green begins.</param>
/// <param name="Delay">The mean of the steps that a vehicle loses on its way there.</param>
/// <param name="Approach">The times on that way, which differ from the delays by a constant.</param>
internal sealed record Greens(Light Light, CarCount Cars, CarCount Queue, Estimate Delay, TravelTimes? Approach = null)
{
    /// <summary>With their keys in files and their names on screen.</summary>
    public (string Key, string Name, Estimate Value)[] Numbers =>
    [
        ("cars_per_green", "cars per green", Cars.Mean),
        ("variance", "their variance", Cars.Variance),
        ("skewness", "their skewness", Cars.Skewness),
        ("queue", "queue", Queue.Mean),
        ("queue_variance", "its variance", Queue.Variance),
        ("queue_skewness", "its skewness", Queue.Skewness),
        ("delay", "delay", Delay),
        ("delay_variance", "its variance", Approach?.Variance ?? Estimate.Unknown),
        ("delay_skewness", "its skewness", Approach?.Skewness ?? Estimate.Unknown),
    ];

    /// <summary>Where the green is a step start: the same as a current, set against GUE.</summary>
    public KpzResult? AsCurrent { get; init; }

    /// <summary>Where it is none, the reason as a clause.</summary>
    public string? WhyNotGue { get; init; }
}

/// <summary>The traffic through a cycle, by phase and then by place.</summary>
/// <param name="Steps">The middle of each phase, as a step of the cycle.</param>
/// <param name="Cells">The middle of each place.</param>
/// <param name="Density">Cars per cell.</param>
/// <param name="Flow">The density times the mean speed.</param>
/// <param name="MeanDensity">Over the whole road, against the step.</param>
/// <param name="MeanFlow">Likewise.</param>
internal sealed record CycleProfile(
    double[] Steps,
    double[] Cells,
    Estimate[][] Density,
    Estimate[][] Flow,
    IReadOnlyList<CurvePoint> MeanDensity,
    IReadOnlyList<CurvePoint> MeanFlow);

/// <summary>A measurement beside what a law makes of the ring's coefficients.</summary>
internal sealed record LawCheck(string Key, string Name, Estimate Measured, Estimate Predicted);

/// <summary>The top of a ring's j(ρ).</summary>
/// <param name="Density">Where the flow is largest.</param>
/// <param name="Hydro">The coefficients there.</param>
/// <param name="Flows">The whole of j(ρ), roughly, in rising order of the density.</param>
internal sealed record Capacity(Estimate Density, Coefficients Hydro, IReadOnlyList<CurvePoint> Flows) : IStudyPart
{
    /// <summary>Whether κ and j″ are known well enough to scale with.</summary>
    public bool SetsScales => Hydro.Curvature.IsBeyond(4) && Hydro.Curvature.Value < 0 && Hydro.Kappa.IsBeyond(2);

    /// <summary>For a sweep of α and β.</summary>
    public PhaseLines? Lines { get; init; }
}

/// <summary>The borders of the phases of an infinite road.</summary>
/// <param name="Alpha">The α from which the entry can feed the maximal current, or NaN if none can.</param>
/// <param name="Beta">The same for the exit.</param>
/// <param name="Coexistence">The line on which the entry and the exit allow the same flow.</param>
internal sealed record PhaseLines(double Alpha, double Beta, IReadOnlyList<(double Alpha, double Beta)> Coexistence);
