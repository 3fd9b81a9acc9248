namespace Nasch.Language;

internal enum Neighbour
{
    Self,
    Leader,
    Follower,
    LeftLeader,
    LeftFollower,
    RightLeader,
    RightFollower,
}

/// <summary>The gap of a vehicle on another lane is the one between it and the driver who looks.</summary>
internal enum Feature
{
    Lane,
    Kind,
    Speed,
    Vmax,
    Gap,
    Memory,
}

/// <summary>One whole number that a driver knows before a step.</summary>
internal readonly record struct Sense(Neighbour Who, Feature What)
{
    public const int Features = 6, Count = 7 * Features;

    // No ring is longer. It is also the gap on a free road.
    public const int WidestGap = (1 << 30) - 1;

    public static Sense Speed => new(Neighbour.Self, Feature.Speed);

    public static Sense Gap => new(Neighbour.Self, Feature.Gap);

    public static Sense Memory => new(Neighbour.Self, Feature.Memory);

    public static Sense Kind => new(Neighbour.Self, Feature.Kind);

    public static Sense Lane => new(Neighbour.Self, Feature.Lane);

    public static Sense BackGap => new(Neighbour.Follower, Feature.Gap);

    public static Sense LeaderSpeed => new(Neighbour.Leader, Feature.Speed);

    public static Sense LeaderGap => new(Neighbour.Leader, Feature.Gap);

    public static Sense LeaderMemory => new(Neighbour.Leader, Feature.Memory);

    /// <summary>Those of every rule, by their names.</summary>
    public static IReadOnlyDictionary<string, Sense> OnOwnLane { get; } = new OrderedDictionary<string, Sense>
    {
        ["gap"] = Gap,
        ["lead_v"] = LeaderSpeed,
        ["lead_gap"] = LeaderGap,
        ["back_v"] = new(Neighbour.Follower, Feature.Speed),
        ["back_gap"] = BackGap,
        ["lead_kind"] = new(Neighbour.Leader, Feature.Kind),
    };

    /// <summary>Those of a lane rule.</summary>
    public static IReadOnlyDictionary<string, Sense> OnAllLanes { get; } = new OrderedDictionary<string, Sense>(
    [
        .. OnOwnLane,
        new("lane", Lane),
        .. OnSide("left", Neighbour.LeftLeader, Neighbour.LeftFollower),
        .. OnSide("right", Neighbour.RightLeader, Neighbour.RightFollower),
    ]);

    /// <summary>Its place in an array of all that a driver knows.</summary>
    public int Index => ((int)Who * Features) + (int)What;

    /// <summary>1 for the lane to the left, −1 for that to the right, and 0 for the driver's own.</summary>
    public int Side => Who < Neighbour.LeftLeader ? 0 : Who < Neighbour.RightLeader ? 1 : -1;

    public bool IsBehind => Who is Neighbour.Follower or Neighbour.LeftFollower or Neighbour.RightFollower;

    /// <summary>Whether it counts the empty cells that begin at the driver's front, on any lane.</summary>
    public bool IsHeadway => What == Feature.Gap && !IsBehind && Who != Neighbour.Leader;

    private static KeyValuePair<string, Sense>[] OnSide(string side, Neighbour leader, Neighbour follower) =>
    [
        new($"{side}_gap", new(leader, Feature.Gap)),
        new($"{side}_lead_v", new(leader, Feature.Speed)),
        new($"{side}_back_gap", new(follower, Feature.Gap)),
        new($"{side}_back_v", new(follower, Feature.Speed)),
        new($"{side}_back_vmax", new(follower, Feature.Vmax)),
    ];
}
