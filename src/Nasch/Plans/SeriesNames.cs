namespace Nasch.Plans;

/// <summary>The measurements that studies make. Stored plans hold these names, so they never change.</summary>
internal static class SeriesNames
{
    /// <summary>The flow and κ at all densities, to begin the search for ρ*.</summary>
    public const string Scan = "scan";

    /// <summary>The flow and κ round the largest flow.</summary>
    public const string Top = "top";

    /// <summary>A short run that only chooses sizes.</summary>
    public const string Pilot = "pilot";

    /// <summary>Whether drivers forget their past. Each attempt has longer lags, and all of them count.</summary>
    public const string Traits = "traits";

    public const string Coefficients = "coefficients";

    /// <summary>S on and across two lanes at early times.</summary>
    public const string LaneMixing = "lane-mixing";

    /// <summary>The one relaxed state that all realisations start from.</summary>
    public const string Relaxation = "relaxation";

    /// <summary>S and the integrated current.</summary>
    public const string Sampling = "sampling";

    /// <summary>The flow of one ring.</summary>
    public const string Flow = "flow";

    /// <summary>The flow and the roughness after each of several starts.</summary>
    public const string Starts = "starts";

    /// <summary>Open roads on their way from an empty and a full start.</summary>
    public const string RoadRelaxation = "road-relaxation";

    /// <summary>The traffic of open roads that have relaxed.</summary>
    public const string Road = "road";

    /// <summary>The cars that enter empty roads.</summary>
    public const string FromEmpty = "from-empty";

    /// <summary>What an entry lets through to a free exit, and an exit from a full entry.</summary>
    public const string Boundaries = "boundaries";

    /// <summary>Within a series, the cars per green of the light at a cell.</summary>
    public static string Greens(int cell) => Words.Of($"light{cell}");

    /// <summary>Within a series, the queue at that light.</summary>
    public static string Queue(int cell) => Words.Of($"queue{cell}");

    /// <summary>Within a series, the cars that entered up to a time.</summary>
    public static string Entered(int time) => Words.Of($"t{time}");

    /// <summary>The flow and κ round ρ*, on grids that are numbered from 1 as they get finer.</summary>
    public static string Zoom(int number) => Words.Of($"zoom{number}");
}
