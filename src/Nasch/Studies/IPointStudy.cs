using Nasch.Engine;
using Nasch.Plans;

namespace Nasch.Studies;

/// <summary>A study of one model. It has no state: both methods are functions of what has been run.</summary>
internal interface IPointStudy
{
    /// <summary>The next round, once all that was planned is done.</summary>
    Round Plan(History history);

    /// <summary>What the finished units show, even if others are missing. It plans nothing.</summary>
    PointResult Conclude(History history);

    /// <summary>The same, with the result of a study that the point shares with others of its sweep.</summary>
    PointResult Conclude(History history, PointResult family) =>
        Conclude(history) with { PeakDensity = family.PeakDensity, PeakE = family.PeakE, Top = family.Top };
}
