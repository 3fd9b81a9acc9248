using Nasch.Observables;
using Nasch.Theory;

namespace Nasch.Studies;

/// <summary>The runs that sample the current, and S where the state is stationary.</summary>
internal interface ICollapseRuns
{
    SamplingPlan Plan { get; }

    Ring Ring { get; }

    IReadOnlyList<LagGrid> Grids { get; }

    Limit Limit { get; }

    /// <summary>The first level of relaxation, if there is one.</summary>
    Stage? Relaxation { get; }

    Stage Sampling { get; }
}
