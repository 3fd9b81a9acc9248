using Nasch.Runs.Input;

namespace Nasch.Runs.Surfaces;

/// <summary>Counts the heights that are missing, and refuses more than a few. The analysis leaves each out.</summary>
internal sealed class Gaps
{
    private const double MostOfRow = 0.1, MostOfAll = 0.05;

    private readonly Dictionary<object, long> counts = [];
    private string? first;

    /// <summary>
    /// What programs write for a missing value. It counts as one only far from all others in its row.
    /// </summary>
    public static double[] Markers { get; } = [-999, -9999, -99999, 9999, 99999, -32767, -32768];

    public IEnumerable<string> Notes => first is null
        ? []
        : [$"Left out {Plural.Of(counts.Values.Sum(), "missing height")}, the first at {first}."];

    /// <summary>The same rows, with NaN for every gap.</summary>
    public IEnumerable<double[]> Marked(string path, IEnumerable<double[]> rows)
    {
        (long missing, long all, bool wasRough) = (0, 0, false);
        foreach ((int row, double[] heights) in rows.Index())
        {
            int count = Mark(heights, wasRough);
            wasRough |= count < heights.Length && heights.AsSpan().ContainsAnyExcept(heights[0]);
            (missing, all) = (missing + count, all + heights.Length);
            if (count > 0)
            {
                string place = $"index ({row}, {Array.FindIndex(heights, double.IsNaN)})";
                first ??= place;

                // A whole row may be lost, once the first two have shown how the surface began.
                if (count > MostOfRow * heights.Length && (count < heights.Length || row < 2))
                {
                    throw InputFile.Fault(path, Words.Of(
                        $"the height at {place} is NaN, and so are {count} of the {heights.Length} in its row. At most "
                        + $"{MostOfRow:0%} can be left out."));
                }
            }

            yield return heights;
        }

        counts[rows] = missing <= MostOfAll * all ? missing : throw InputFile.Fault(path, Words.Of(
            $"{missing} of {all} heights are missing or were never written. At most {MostOfAll:0%} can be left out."));
    }

    private static int Mark(double[] heights, bool wasRough)
    {
        // A rough surface does not turn flat, so a row of one value was never written.
        if (wasRough && !heights.AsSpan().ContainsAnyExcept(heights[0])
            && (heights[0] == 0 || Markers.Contains(heights[0])))
        {
            Array.Fill(heights, double.NaN);
        }

        (int count, double least, double most) = (0, double.MaxValue, double.MinValue);
        foreach (ref double height in heights.AsSpan())
        {
            if (double.IsFinite(height))
            {
                least = height < least ? height : least;
                most = height > most ? height : most;
                continue;
            }

            height = double.NaN;
            count++;
        }

        foreach (double marker in Markers.Where(marker => (marker == least || marker == most) && least < most))
        {
            double[] others = Array.FindAll(heights, height => height != marker && !double.IsNaN(height));
            if (others is []
                || others.Min(height => Math.Abs(height - marker)) < Math.Max(others.Max() - others.Min(), 100))
            {
                continue;
            }

            count = heights.Length - others.Length;
            heights.AsSpan().Replace(marker, double.NaN);
        }

        return count;
    }
}
