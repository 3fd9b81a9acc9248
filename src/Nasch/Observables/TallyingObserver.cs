using Nasch.Models;

namespace Nasch.Observables;

/// <summary>Beside another observer, counts something about the cars at every so many of its frames.</summary>
internal sealed class TallyingObserver(IObserver inner, string name, long everyFrames, Func<Traffic, int> count)
    : IObserver
{
    private long frames,
        tallies,
        total;

    public long? NextStep => inner.NextStep;

    /// <summary>The mean count.</summary>
    public static double Mean(Sums sums, string name) => (double)sums[name][0] / sums[name][1];

    public void Observe(Frame frame)
    {
        inner.Observe(frame);
        if (++frames % everyFrames != 0)
            return;
        total += count(frame.Traffic);
        tallies++;
    }

    public void Report(Sums sums)
    {
        inner.Report(sums);
        sums[name] = [total, tallies];
    }

    public void Save(BinaryWriter writer)
    {
        inner.Save(writer);
        writer.WriteAll<long>([frames, tallies, total]);
    }

    public void Restore(BinaryReader reader)
    {
        inner.Restore(reader);
        (frames, tallies, total) = (reader.ReadInt64(), reader.ReadInt64(), reader.ReadInt64());
    }
}
