namespace Nasch;

/// <summary>A count with its noun: "1 place" and "2 places".</summary>
internal static class Plural
{
    public static string Of(long count, string noun) => Words.Of($"{count} {noun}{(count == 1 ? "" : "s")}");
}
