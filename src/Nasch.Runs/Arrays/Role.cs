using System.Text.RegularExpressions;

namespace Nasch.Runs.Arrays;

/// <summary>What the name of an array, an axis or a column says that it holds.</summary>
internal enum Role
{
    Unknown,
    Time,

    /// <summary>Along the surface or the road. As the name of a whole table it means the positions of cars.</summary>
    Place,
    Car,
    Run,
    Height,
    Occupation,
    Speed,
    Width,
    SquaredWidth,

    /// <summary>Something that is known, and not needed: a row number, a mean, an error, a lane.</summary>
    Aside,
}

/// <summary>The names that people give to their data.</summary>
internal static partial class Roles
{
    private static readonly (Role Role, string Names)[] Known =
    [
        (Role.Time, "t time times tau ts tt timestep timesteps timepoints timestamp timestamps tlist tvals tvalues "
            + "tarr tarray teval tsave tout tpoints step steps frame frames iter iteration iterations tick ticks "
            + "sweep sweeps mcs zeit temps tiempo tempo"),
        (Role.Place, "x xs site sites cell cells pos position positions place places space distance location "
            + "trajectory trajectories"),
        (Role.Car, "id car cars vehicle vehicles veh particle particles track agent"),
        (Role.Run, "run runs realisation realisations sample samples seed seeds replica replicas rep trial member "
            + "ensemble"),
        (Role.Height, "h hs height heights surface interface front"),
        (Role.Occupation, "occupied occupation occupations occupancy occ"),
        (Role.Speed, "v speed speeds velocity velocities vel"),
        (Role.Width, "w width widths roughness rms std stdev sigma"),
        (Role.SquaredWidth, "w2 wsq wsquared width2 widthsquared var variance"),
        (Role.Aside, "index idx row format mean meanh hmean meanheight avg average havg hbar err error errors dw werr "
            + "stderr sem lane kind"),
    ];

    private static readonly Dictionary<string, Role> ByName =
        Known.SelectMany(one => one.Names.Split(' '), (one, name) => (name, one.Role)).ToDictionary();

    /// <summary>Groups, letter case, punctuation and units do not count: 'run/Time (s)' holds times.</summary>
    public static Role Of(string name)
    {
        string own = Spelling.Fold(Units().Replace(name, "").Split('/', '@')[^1]);
        return ByName.GetValueOrDefault(string.Concat(Suffix().Replace(own, "").Where(char.IsLetterOrDigit)));
    }

    public static bool IsAxis(Role role) => role is Role.Time or Role.Place or Role.Car or Role.Run;

    /// <summary>
    /// Whether a name for times only counts steps or frames, so that a clock beside it is the better one.
    /// </summary>
    public static bool Counts(string name) => Counter().IsMatch(name.Split('/', '@')[^1]);

    [GeneratedRegex(@"(?<=\S)\s*(\([^)]*\)|\[[^\]]*\])")]
    private static partial Regex Units();

    [GeneratedRegex("_(id|no|s|sec|seconds|ms|min|m|mm|um|nm|km|px)$|(?<=car|vehicle|track|frame)id$")]
    private static partial Regex Suffix();

    [GeneratedRegex("step|frame|iter|tick", RegexOptions.IgnoreCase)]
    private static partial Regex Counter();
}
