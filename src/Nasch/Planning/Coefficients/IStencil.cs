using Nasch.Engine;
using Nasch.Estimators;
using Nasch.Models;
using Nasch.Plans;
using Nasch.Theory;

namespace Nasch.Planning;

/// <summary>
/// The rings round a centre whose flows are differentiated. Their steps are differences of density, one for each
/// conserved density. Costs are multiples of the central ring's.
/// </summary>
internal interface IStencil
{
    /// <summary>The cells that it takes for a step to be some vehicles.</summary>
    double ShortestRing { get; }

    double RelaxationCost { get; }

    double MeasuringCost { get; }

    HydroFindings Analyse(History history);

    /// <summary>The scales that set the time to relax, before or after a round.</summary>
    Scaling Slowest(HydroFindings? found);

    double[] FirstSteps(double effort);

    /// <summary>The steps for a new start, and whether they are worth one. Errors below a share are not.</summary>
    (double[] Steps, bool AreBetter) NextSteps(HydroFindings found, CoefficientSizes sizes, double smallError);

    /// <summary>The rings with their names. The second has one step more of vehicles than the first.</summary>
    (string Name, Ring Ring)[] Rings(Ring centre, double[] steps, double kappa);

    /// <summary>The steps that one of the rings measures for, as a multiple of those at the centre.</summary>
    double ShareOf(int index, Ring ring, CoefficientSizes sizes);

    /// <summary>Adds what is measured on a ring beside the flow and the correlations of all vehicles.</summary>
    ChainPlan Observed(ChainPlan chain, CoefficientSizes sizes);
}
