namespace Nasch.Studies;

/// <summary>A study of one model, as stages of which each is planned from the results of those before it.</summary>
internal interface IPointStudy
{
    /// <summary>The nominal cost of all stages: a guess until the pilot has run.</summary>
    double ExpectedSeconds { get; }

    /// <summary>The sizes chosen, as a phrase, once they are known.</summary>
    string? Sizes { get; }

    /// <summary>The sizes of the runs for the collapses, where there are any, once they are known.</summary>
    SamplingPlan? SamplingPlan => null;

    /// <summary>A flaw in those sizes that the pilot already shows.</summary>
    string? Caution => null;

    /// <summary>The caller fills in all the results of a stage before asking for the next.</summary>
    IEnumerable<Stage> Stages();

    /// <summary>What the finished units show, even if others are missing.</summary>
    PointResult Conclude();
}
