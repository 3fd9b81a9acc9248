using System.Reflection;

namespace Nasch.Runs;

internal static class Product
{
    /// <summary>The release, and after a plus sign the commit where that is known.</summary>
    public static string Version { get; } =
        typeof(Product).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion
        ?? "unknown";
}
