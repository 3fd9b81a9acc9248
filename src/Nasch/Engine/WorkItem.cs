using Nasch.Observables;
using Nasch.Plans;

namespace Nasch.Engine;

/// <summary>One unit of one stage of one point.</summary>
internal readonly record struct WorkItem(int Point, StageWork Work, int Index, ChainParts ChainParts)
{
    public Stage Stage => Work.Plan;

    public Unit Start() => new(Stage.Chains, Stage.FirstUnit + Index, ChainParts);

    public void Finish(Sums sums) => Work.Results[Index] = sums;
}
