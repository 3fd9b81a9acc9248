using System.Text.Json;

namespace Nasch;

/// <summary>Numbers and names as users read them, the same in every locale.</summary>
internal static class Words
{
    public static string Of(InvariantText text) => text.Finish();

    /// <summary>A member's name in flags, files and reports: <c>PreAsymptotic</c> is <c>pre-asymptotic</c>.</summary>
    public static string Name<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static string Duration(double seconds) => seconds switch
    {
        < 1 => "1 s",
        < 100 => Of($"{seconds:F0} s"),
        < 100 * 60 => Of($"{seconds / 60:F0} min"),
        < 48 * 3600 => Of($"{seconds / 3600:F1} h"),
        < 730 * 86400 => Of($"{seconds / 86400:F0} days"),
        _ => Of($"{seconds / (365.25 * 86400):#,0} years"),
    };

    public static string Bytes(double bytes) => bytes switch
    {
        < 1e6 => Of($"{Math.Ceiling(bytes / 1e3)} kB"),
        < 1e9 => Of($"{bytes / 1e6:F0} MB"),
        _ => Of($"{bytes / 1e9:#,0.0} GB"),
    };
}
