using Nasch.Plans;

namespace Nasch.Engine;

/// <summary>Where the rounds of a run are kept.</summary>
internal interface IPlanStore
{
    /// <summary>The round that follows a point's history, if one has been kept.</summary>
    Round? Next(int point, History history);

    /// <summary>
    /// Has the round that follows a history planned, and returns the one that stands: where several processes plan at
    /// once, that is the first to be kept.
    /// </summary>
    Round Agree(int point, History history, Func<Round> plan);
}
