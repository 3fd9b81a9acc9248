using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Nasch.Simd;

/// <summary>The width of the registers that a kernel runs on. It changes the speed, never the trajectory.</summary>
internal enum VectorWidth
{
    None = 64,
    Bits128 = 128,
    Bits256 = 256,
    Bits512 = 512,
}

/// <summary>Work that is written once for any word.</summary>
internal interface IWordTask<out TResult>
{
    TResult Run<TWord>()
        where TWord : struct, IWord<TWord>;
}

internal static class VectorWidths
{
    // Vector512.IsHardwareAccelerated is false on older Xeons that slow their clock, yet these kernels still gain.
    public static VectorWidth Widest { get; } =
        Avx512F.IsSupported ? VectorWidth.Bits512
        : Avx2.IsSupported ? VectorWidth.Bits256
        : Vector128.IsHardwareAccelerated ? VectorWidth.Bits128
        : VectorWidth.None;

    public static IEnumerable<VectorWidth> Supported => Enum.GetValues<VectorWidth>().Where(width => width <= Widest);

    public static string Name(this VectorWidth width) => width == VectorWidth.None ? "scalar" : $"simd-{(int)width}";

    public static TResult Run<TResult>(this VectorWidth width, IWordTask<TResult> task) => width switch
    {
        VectorWidth.Bits512 => task.Run<Word512>(),
        VectorWidth.Bits256 => task.Run<Word256>(),
        VectorWidth.Bits128 => task.Run<Word128>(),
        _ => task.Run<Word64>(),
    };
}
