using SkiaSharp;

namespace Nasch.Reports.Rendering;

/// <summary>The native library that draws.</summary>
internal static class Skia
{
    /// <summary>
    /// Why it cannot be used, or null. Ask before making any of its objects, whose finalizers would end the process.
    /// </summary>
    public static string? Obstacle { get; } = Probe();

    private static string? Probe()
    {
        try
        {
            return SkiaSharpVersion.CheckNativeLibraryCompatible() ? null : "libSkiaSharp is of another version.";
        }
        catch (Exception failure) when (failure is TypeLoadException or BadImageFormatException)
        {
            return "libSkiaSharp, the native library that draws them, is missing or does not load on this machine.";
        }
    }
}
