namespace Nasch.Observables;

/// <summary>Adds up a user's quantity in each block, in fixed point, so that its sums merge like any others.</summary>
internal sealed class AveragingObserver(Observer quantity, BlockSchedule schedule) : IObserver
{
    // A value is held as four digits to the base 2^32, two on either side of the point.
    private const int Digits = 4;
    private const double Base = 1L << 32, Largest = Base * Base;

    private readonly long[] totals = new long[schedule.Blocks * Digits];
    private long frames;

    public long? NextStep => frames < schedule.Frames ? schedule.Relax + ((frames + 1) * schedule.Interval) : null;

    /// <summary>The sum of the quantity over the frames of each block.</summary>
    public static double[] BlockTotals(Sums sums, string name) =>
    [
        .. sums[TotalsName(name)].Chunk(Digits)
            .Select(digits => digits.Reverse().Aggregate(0.0, (lower, digit) => (lower / Base) + digit) * Base),
    ];

    public void Observe(Frame frame)
    {
        double value = quantity.Measure(frame);
        if (!(Math.Abs(value) < Largest))
        {
            throw new InvalidOperationException(Words.Of(
                $"The observer '{quantity.Name}' gave {value} at step {frame.Step}. ")
                + Words.Of($"Its values must be numbers smaller than {Largest:G2}."));
        }

        double rest = value / Base;
        foreach (ref long total in totals.AsSpan((int)(frames++ / schedule.FramesPerBlock) * Digits, Digits))
        {
            double digit = Math.Truncate(rest);
            total += (long)digit;
            rest = (rest - digit) * Base;
        }
    }

    public void Report(Sums sums) => sums[TotalsName(quantity.Name)] = totals;

    public void Save(BinaryWriter writer)
    {
        writer.Write(frames);
        writer.WriteAll<long>(totals);
    }

    public void Restore(BinaryReader reader)
    {
        frames = reader.ReadInt64();
        reader.ReadAll<long>(totals);
    }

    private static string TotalsName(string name) => $"observed/{name}/totals";
}
