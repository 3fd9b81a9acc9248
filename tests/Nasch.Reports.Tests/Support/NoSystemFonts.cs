using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SkiaSharp;

namespace Nasch.Reports.Tests.Support;

/// <summary>
/// On Linux, runs the whole suite as on a machine with no fonts. Skia looks for them in one folder that is fixed in
/// its binary, so the tests load a private copy of it that names a folder which does not exist.
/// </summary>
internal static class NoSystemFonts
{
    [ModuleInitializer]
    public static void Arrange()
    {
        string platform = $"linux-{RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant()}";
        string original = Path.Combine(
            AppContext.BaseDirectory, "runtimes", platform, "native", "libSkiaSharp.so");
        if (!OperatingSystem.IsLinux() || !File.Exists(original))
            return;

        byte[] binary = File.ReadAllBytes(original);
        for (int at; (at = binary.AsSpan().IndexOf("/usr/share/fonts"u8)) >= 0;)
            "/no/such/folder/"u8.CopyTo(binary.AsSpan(at));

        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder["libSkiaSharp.so"], binary);
        nint skia = NativeLibrary.Load(folder["libSkiaSharp.so"]);
        NativeLibrary.SetDllImportResolver(
            typeof(SKCanvas).Assembly, (name, _, _) => name == "libSkiaSharp" ? skia : 0);
        IsArranged = true;
    }

    public static bool IsArranged { get; private set; }
}
