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
