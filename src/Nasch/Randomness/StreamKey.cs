using System.IO.Hashing;
using System.Text;

namespace Nasch.Randomness;

/// <summary>Every use of random numbers. The names are hashed into the streams: renaming one changes results.</summary>
internal enum Purpose
{
    // Stages of a study.
    Simulation,
    Search,
    Pilot,
    Coefficients,
    Relaxation,
    Sampling,
    LaneMixing,
    Picture,
    Transient,
    Boundaries,
    Traits,

    // A measurement that is begun again with better sizes.
    Attempt,

    // One of the chains of a unit, and one of the stretches by which a chain is continued.
    Leg,
    Pass,

    // Uses within one chain.
    Start,
    Slowdown,
    SlowStart,
    LaneChange,
    Chance,
    Entry,
    Exit,
    Ramp,
    Zone,
    Trucks,
    Clock,
    Tick,
    Turn,

    // Parts of one source of masks.
    Digits,
    Darts,
}

/// <summary>
/// The name of a random stream: a path such as seed / point / stage / realisation / use. The whole path is hashed
/// into the generator's state, so streams with neighbouring names are as unrelated as any others.
/// </summary>
internal readonly record struct StreamKey(string Path)
{
    private const string UnitBlank = "{unit}", RepeatBlank = "{repeat}";

    /// <summary>
    /// Whether masks from this stream and those below it come by a <see cref="PairRecipe"/>, if one pays.
    /// </summary>
    public bool PairsMasks { get; init; }

    public static StreamKey Of(ulong seed, string point) => new(Words.Of($"{seed}/{point}"));

    public StreamKey For(Purpose purpose, long index = 0) => this with { Path = Words.Of($"{Path}/{purpose}:{index}") };

    /// <summary>A name with a blank for the number of a unit, as a plan gives it for all its units.</summary>
    public StreamKey ForEachUnit(Purpose purpose) => new($"{Path}/{purpose}:{UnitBlank}");

    /// <summary>A name with a blank for the number of a repeat.</summary>
    public StreamKey ForEachRepeat(Purpose purpose) => new($"{Path}/{purpose}:{RepeatBlank}");

    /// <summary>The name with its blanks filled in.</summary>
    public StreamKey Numbered(int unit, int repeat) => new(Path
        .Replace(UnitBlank, Words.Of($"{unit}"), StringComparison.Ordinal)
        .Replace(RepeatBlank, Words.Of($"{repeat}"), StringComparison.Ordinal));

    public void Fill(Span<ulong> state)
    {
        for (int i = 0; i < state.Length; i += 2)
        {
            UInt128 hash = XxHash128.HashToUInt128(Encoding.UTF8.GetBytes(Words.Of($"{Path}#{i}")));
            state[i] = (ulong)hash;
            state[i + 1] = (ulong)(hash >> 64);
        }
    }
}
