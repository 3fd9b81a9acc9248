using Nasch.Models;

namespace Nasch.Observables;

/// <summary>Beside another observer, counts something about the cars at every so many of its looks.</summary>
internal sealed class TallyingObserver(IObserver inner, string name, long everyLooks, Func<Traffic, int> count)
    : IObserver
{
    private long looks,
        tallies,
        total;

    public long? NextLook => inner.NextLook;

    /// <summary>The mean count.</summary>
    public static double Mean(Sums sums, string name) => (double)sums[name][0] / sums[name][1];

    public void Look(IChain chain)
    {
        inner.Look(chain);
        if (++looks % everyLooks != 0)
            return;
        total += count(chain.Capture());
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
        writer.WriteAll<long>([looks, tallies, total]);
    }

    public void Restore(BinaryReader reader)
    {
        inner.Restore(reader);
        (looks, tallies, total) = (reader.ReadInt64(), reader.ReadInt64(), reader.ReadInt64());
    }
}
