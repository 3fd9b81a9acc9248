namespace Nasch.Runs.Arrays;

/// <summary>
/// Keeps the memory of a long reading bounded. Left to itself, the runtime lets garbage grow with the processor's
/// cache, to 200 MB.
/// </summary>
internal static class Garbage
{
    private const long LargeBlock = 4_000_000, Most = 24_000_000;

    private static long afterLast;

    /// <summary>Before a block of so many bytes is read. Small ones cannot add up to much.</summary>
    public static void Limit(long blockBytes)
    {
        if (blockBytes >= LargeBlock && GC.GetTotalMemory(forceFullCollection: false) - afterLast > Most)
            GiveBack();
    }

    /// <summary>Returns all that is no longer used to the system.</summary>
    public static void GiveBack()
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive);
        afterLast = GC.GetTotalMemory(forceFullCollection: false);
    }
}
