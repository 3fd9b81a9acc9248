using Nasch.Models;

namespace Nasch.Observables;

/// <summary>Beside another observer, counts something about the cars at every so many of its frames.</summary>
internal sealed class TallyingObserver(
    IObserver inner, string name, long everyFrames, bool keepsEach, Func<Traffic, int> count) : IObserver
{
    private List<long>? each = keepsEach ? [] : null;
    private long frames,
        tallies,
        total;

    public long? NextStep => inner.NextStep;

    /// <summary>The mean count.</summary>
    public static double Mean(Sums sums, string name) => (double)sums[name][0] / sums[name][1];

    /// <summary>The counts in their order, if they were kept.</summary>
    public static long[]? Each(Sums sums, string name) => sums.Arrays.GetValueOrDefault(NameOfEach(name));

    public void Observe(Frame frame)
    {
        inner.Observe(frame);
        if (++frames % everyFrames != 0)
            return;
        int counted = count(frame.Traffic);
        each?.Add(counted);
        total += counted;
        tallies++;
    }

    public void Report(Sums sums)
    {
        inner.Report(sums);
        sums[name] = [total, tallies];
        if (each is not null)
            sums[NameOfEach(name)] = [.. each];
    }

    public void Save(BinaryWriter writer)
    {
        inner.Save(writer);
        writer.WriteAll<long>([frames, tallies, total]);
        if (each is not null)
            writer.WriteArray(each.ToArray());
    }

    public void Restore(BinaryReader reader)
    {
        inner.Restore(reader);
        (frames, tallies, total) = (reader.ReadInt64(), reader.ReadInt64(), reader.ReadInt64());
        if (each is not null)
            each = [.. reader.ReadArray<long>()];
    }

    private static string NameOfEach(string name) => $"{name}_by_frame";
}
