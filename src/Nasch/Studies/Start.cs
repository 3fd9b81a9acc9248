using Nasch.Models;
using Nasch.Randomness;

namespace Nasch.Studies;

/// <summary>How the cars stand when a run begins.</summary>
public enum Start
{
    /// <summary>Equally spaced at top speed, and then relaxed.</summary>
    Equal,

    /// <summary>Standing in random cells, and then relaxed.</summary>
    Random,

    /// <summary>Standing in one queue, and then relaxed.</summary>
    Megajam,

    /// <summary>Equally spaced and measured from the first step, against Tracy-Widom GOE.</summary>
    Flat,

    /// <summary>A queue released at a light and measured from the first step, against Tracy-Widom GUE.</summary>
    Step,
}

internal static class StartStates
{
    /// <summary>The state that a job's runs relax from.</summary>
    public static Traffic Of(Job job, Ring ring, StreamKey key) =>
        job.SuppliedStart?.State ?? Of(job.Start ?? Start.Equal, ring, key);

    public static Traffic Of(Start start, Ring ring, StreamKey key) =>
        start switch
        {
            Start.Random => Starts.Scattered(ring.Model, ring.Length, ring.CarsPerLane, key),
            Start.Megajam or Start.Step => ring.Megajam(),
            _ => ring.EquallySpaced(),
        };

    /// <summary>
    /// Whether a job's stationary states are drawn exactly. Naming a start asks for relaxation instead.
    /// </summary>
    public static bool AreExact(Job job, Model model) =>
        job is { Start: null, SuppliedStart: null } && ExactStarts.Cover(model);
}
