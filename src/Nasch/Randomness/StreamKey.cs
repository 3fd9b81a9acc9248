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

    // Uses within one run.
    Leg,
    Start,
    Slowdown,
    SlowStart,
    LaneChange,

    // Parts of one source of masks.
    Digits,
    Darts,
}

/// <summary>
/// The name of a random stream: a path such as seed / point / stage / realisation / use. The whole path is hashed
/// into the generator's state, so streams with neighbouring names are as unrelated as any others.
/// </summary>
internal readonly record struct StreamKey
{
    private readonly string path;

    private StreamKey(string path) => this.path = path;

    public static StreamKey Of(ulong seed, string point) => new(Words.Of($"{seed}/{point}"));

    public StreamKey For(Purpose purpose, long index = 0) =>
        new(Words.Of($"{path}/{purpose}:{index}"));

    public void Fill(Span<ulong> state)
    {
        for (int i = 0; i < state.Length; i += 2)
        {
            UInt128 hash = XxHash128.HashToUInt128(Encoding.UTF8.GetBytes(Words.Of($"{path}#{i}")));
            state[i] = (ulong)hash;
            state[i + 1] = (ulong)(hash >> 64);
        }
    }
}
