using System.Numerics;
using System.Runtime.CompilerServices;

namespace Nasch.Surfaces;

/// <summary>Sums along rows of heights. A height that is NaN is a gap, and is left out.</summary>
internal static class Profiles
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Mean(ReadOnlySpan<double> values)
    {
        (double sum, int count) = (0, 0);
        foreach (double value in values)
        {
            if (!double.IsNaN(value))
                (sum, count) = (sum + value, count + 1);
        }

        return sum / count;
    }

    /// <summary>Adds the count, and the sums of the second to fourth powers of the values less a mean.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddPowers(ReadOnlySpan<double> values, double mean, Span<double> sums)
    {
        double count = 0, second = 0, third = 0, fourth = 0;
        foreach (double value in values)
        {
            if (double.IsNaN(value))
                continue;
            double offset = value - mean, square = offset * offset;
            count++;
            (second, third, fourth) = (second + square, third + (square * offset), fourth + (square * square));
        }

        (sums[0], sums[1], sums[2], sums[3]) =
            (sums[0] + count, sums[1] + second, sums[2] + third, sums[3] + fourth);
    }

    public static double Variance(ReadOnlySpan<double> values)
    {
        Span<double> sums = [0, 0, 0, 0];
        AddPowers(values, Mean(values), sums);
        return sums[1] / sums[0];
    }

    /// <summary>The sum of the squared differences, and their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Sum, long Count) SquaredDistance(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        Vector<double> sums = default;
        Vector<long> counts = default;
        int i = 0;
        for (; i + Vector<double>.Count <= a.Length; i += Vector<double>.Count)
        {
            Vector<double> difference = new Vector<double>(a[i..]) - new Vector<double>(b[i..]);
            Vector<long> isKnown = Vector.Equals(difference, difference);
            sums += (difference * difference) & Vector.AsVectorDouble(isKnown);
            counts -= isKnown;
        }

        (double sum, long count) = (Vector.Sum(sums), Vector.Sum(counts));
        for (; i < a.Length; i++)
        {
            if (!double.IsNaN(a[i] - b[i]))
                (sum, count) = (sum + ((a[i] - b[i]) * (a[i] - b[i])), count + 1);
        }

        return (sum, count);
    }

    /// <summary>A copy with a straight line across each gap, for what only concerns the overall shape.</summary>
    public static double[] Bridged(double[] heights)
    {
        double[] whole = [.. heights];
        for (int from = 0; (from = Array.FindIndex(whole, from, double.IsNaN)) >= 0;)
        {
            int next = Array.FindIndex(whole, from, height => !double.IsNaN(height));
            int to = next < 0 ? whole.Length : next;
            double left = from > 0 ? whole[from - 1] : next < 0 ? 0 : whole[next];
            double right = next < 0 ? left : whole[next];
            for (int x = from; x < to; x++)
                whole[x] = left + ((right - left) * (x - from + 1) / (to - from + 1));
        }

        return whole;
    }

    /// <summary>
    /// h(x + shift, later) − h(x, earlier), wherever both places exist. It begins at x = max(−shift, 0) if the ends are
    /// open.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Span<double> Change(double[] earlier, double[] later, int shift, bool isPeriodic, double[] buffer)
    {
        int width = earlier.Length, count = isPeriodic ? width : Math.Max(width - Math.Abs(shift), 0);
        int from = isPeriodic ? 0 : Math.Max(-shift, 0), to = (((from + shift) % width) + width) % width;
        for (int i = 0; i < count; i++, to = to + 1 == width ? 0 : to + 1)
            buffer[i] = later[to] - earlier[from + i];
        return buffer.AsSpan(0, count);
    }

    /// <summary>The least-squares slope.</summary>
    public static double Slope(double[] heights)
    {
        double middle = (heights.Length - 1) / 2.0, mean = Mean(heights), sum = 0;
        for (int x = 0; x < heights.Length; x++)
            sum += (x - middle) * (heights[x] - mean);
        return 12 * sum / heights.Length / (((double)heights.Length * heights.Length) - 1);
    }

    public static double[] Level(double[] heights, double slope)
    {
        for (int x = 0; slope != 0 && x < heights.Length; x++)
            heights[x] -= slope * x;
        return heights;
    }
}
