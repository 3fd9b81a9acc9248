namespace Nasch.Surfaces;

/// <summary>
/// Whether a surface is the same all along its rows, as the analysis assumes. It sees the first and the last row, each
/// averaged over the realisations.
/// </summary>
internal sealed class MeanShape(int width)
{
    // Chance passes this about once in ten thousand: it is F(1, 12), for one long bend against a dozen shorter ones.
    private const double Excess = 30;

    // A part of the row is idle if it changes so many times less than another, in which at least so many places change.
    private const int Parts = 8, Idle = 50, FewestChanges = 24;

    private readonly double[] first = new double[width], last = new double[width];

    public bool IsCurved => Bends(first) || Bends(last) || HasIdlePart();

    public void Add(double[] heights, bool isLast)
    {
        double[] sum = isLast ? last : first, whole = Profiles.Bridged(heights);
        for (int x = 0; x < width; x++)
            sum[x] += whole[x];
    }

    /// <summary>
    /// Take the means of three adjacent stretches of r places, and let A(r) be r times their mean squared second
    /// difference. Roughness makes A grow as r² at most, and ever more slowly beyond ξ. A corner makes it grow as r⁴, and
    /// a parabola as r⁵. So a shape is curved if A grows far faster at the longest r than it does below.
    /// </summary>
    private static bool Bends(double[] heights)
    {
        double mean = Profiles.Mean(heights), scale = heights.Max(Math.Abs);
        double[] sums = new double[heights.Length + 1];
        for (int x = 0; x < heights.Length; x++)
            sums[x + 1] = sums[x] + heights[x] - mean;
        double A(int r) => Enumerable.Range(0, heights.Length - (3 * r) + 1)
            .Average(x => Math.Pow(sums[x + (3 * r)] - (3 * sums[x + (2 * r)]) + (3 * sums[x + r]) - sums[x], 2)) / r;

        // A straight line has the bends of its rounding, which is that of a float or of six printed digits.
        bool Outgrows(int r, int factor) => r >= factor * factor && A(r) > r * Math.Pow(1e-5 * scale, 2)
            && A(r) > Excess * A(r / factor) * Math.Clamp(A(r / factor) / A(r / factor / factor), 1, factor * factor);
        return new[] { heights.Length / 3, heights.Length / 6 }.Any(r => Outgrows(r, 4) || Outgrows(r, 8));
    }

    /// <summary>As beside a droplet that has not spread over the whole row.</summary>
    private bool HasIdlePart()
    {
        int length = (width - 1) / Parts;
        double Step(int x) => Math.Pow(last[x + 1] - first[x + 1] - (last[x] - first[x]), 2);
        (double Size, int Changes)[] parts =
        [
            .. Enumerable.Range(0, Parts).Select(part => Enumerable.Range(part * length, length).Select(Step))
                .Select(steps => (steps.Sum(), steps.Count(step => step > 0))),
        ];
        (double most, int changes) = parts.Max();
        return changes >= FewestChanges && Idle * parts.Min().Size < most;
    }
}
