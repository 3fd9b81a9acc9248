using System.Runtime.CompilerServices;
using Nasch.Models;

namespace Nasch.Observables.Open;

/// <summary>
/// Watches the copies of an open road. Its sums are for each group of copies, with the group as the last index.
/// </summary>
/// <param name="name">What the names of its sums begin with.</param>
/// <param name="stepOf">The step of each frame, counted from 0, or null beyond the last.</param>
internal abstract class RoadObserver(string name, Func<long, long?> stepOf) : IObserver
{
    protected const int Groups = OpenRoad.Groups;

    private readonly Histogram[] histograms = [.. Enumerable.Range(0, Groups).Select(_ => new Histogram())];
    private Sums reported = new(), remembered = new();

    public long? NextStep => stepOf(Seen);

    /// <summary>The frames before the present one.</summary>
    protected long Seen { get; private set; }

    /// <summary>Whether it reports a histogram for each group.</summary>
    protected virtual bool Counts => false;

    public static string HistogramName(string name, int group) => Words.Of($"{name}/group{group}");

    public void Observe(Frame frame)
    {
        Observe(frame.Roads!, frame);
        Seen++;
    }

    /// <summary>Histograms are added to what earlier runs of the same unit have reported.</summary>
    public void Report(Sums sums)
    {
        foreach ((string part, long[] values) in reported.Arrays)
            sums[$"{name}/{part}"] = values;
        for (int group = 0; Counts && group < Groups; group++)
            histograms[group].AddTo(sums, HistogramName(name, group));
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(Seen);
        reported.Write(writer);
        remembered.Write(writer);
        Array.ForEach(histograms, histogram => histogram.Save(writer));
    }

    public void Restore(BinaryReader reader)
    {
        (Seen, reported, remembered) = (reader.ReadInt64(), Sums.Read(reader), Sums.Read(reader));
        Array.ForEach(histograms, histogram => histogram.Restore(reader));
    }

    /// <summary>Adds the values of the copies, and their squares, to the sums of their groups.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected static void AddByGroup(ReadOnlySpan<long> values, Span<long> sums, Span<long> squares = default)
    {
        int each = values.Length / sums.Length;
        for (int group = 0; group < sums.Length; group++)
        {
            long sum = 0, square = 0;
            foreach (long value in values.Slice(group * each, each))
                (sum, square) = (sum + value, square + (value * value));
            sums[group] += sum;
            if (!squares.IsEmpty)
                squares[group] += square;
        }
    }

    protected abstract void Observe(IOpenRoads roads, Frame frame);

    /// <summary>An array that is reported. It begins as zeros.</summary>
    protected long[] Sum(string part, int length = Groups) => ArrayOf(reported, part, length);

    /// <summary>One that is only kept from frame to frame.</summary>
    protected long[] Memory(string part, int length) => ArrayOf(remembered, part, length);

    protected void Count(int group, long value) => histograms[group].Add(value);

    private static long[] ArrayOf(Sums sums, string part, int length) =>
        sums.Arrays.TryGetValue(part, out long[]? known) ? known : sums[part] = new long[length];
}
