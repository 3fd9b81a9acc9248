namespace Nasch.Surfaces;

/// <summary>
/// Whether a surface is the same all along its rows, as the analysis assumes. It sees the first and the last row, each
/// averaged over the realisations.
/// </summary>
internal sealed class MeanShape(int width)
{
    // A random walk passes this by chance once in two thousand times, and a row with a shorter ξ more rarely.
    private const double Excess = 30;

    // A part of the row is idle if it changes so many times less than the busiest. That one needs so many changes to
    // rule out chance for one idle part, and half as many for half of them.
    private const int Parts = 8, Idle = 50, FewestChanges = 24;

    private readonly double[] first = new double[width], last = new double[width];

    /// <summary>
    /// A surface that is rough from the start is more often bent by chance, so both of its rows have to be.
    /// </summary>
    public bool IsCurved(SurfaceStart start) =>
        (start == SurfaceStart.Flat ? Bends(first) || Bends(last) : Bends(first) && Bends(last)) || HasIdlePart();

    public void Add(double[] heights, bool isLast)
    {
        double[] sum = isLast ? last : first, whole = Profiles.Bridged(heights);
        for (int x = 0; x < width; x++)
            sum[x] += whole[x];
    }

    /// <summary>
    /// Take the means of three adjacent stretches of r places, and let A(r) be r times their mean squared second
    /// difference. Roughness makes A grow as r² at most, and ever more slowly beyond ξ. A corner makes it grow as r⁴,
    /// and a parabola as r⁵. So a shape is curved if A grows far faster at the longest r than it does below.
    /// </summary>
    private static bool Bends(double[] heights)
    {
        double mean = Profiles.Mean(heights), scale = heights.Max(Math.Abs);
        double[] sums = new double[heights.Length + 1];
        for (int x = 0; x < heights.Length; x++)
            sums[x + 1] = sums[x] + heights[x] - mean;
        double A(int r) => Enumerable.Range(0, heights.Length - (3 * r) + 1)
            .Average(x => Math.Pow(sums[x + (3 * r)] - (3 * sums[x + (2 * r)]) + (3 * sums[x + r]) - sums[x], 2)) / r;

        // What roughness would give at r, if it went on as it grows by a step up to r / factor.
        double Growth(int r, int step) => Math.Clamp(A(r) / A(r / step), 1, step * step);
        double Foreseen(int r, int factor, int step) => r < factor * step
            ? double.PositiveInfinity
            : A(r / factor) * Math.Pow(Growth(r / factor, step), Math.Log(factor, step));

        // A straight line has the bends of its rounding, which is that of a float or of six printed digits.
        bool Exceeds(int r, double foreseen) => foreseen < double.PositiveInfinity
            && A(r) > Math.Max(Excess * foreseen, r * Math.Pow(1e-5 * scale, 2));

        // The nearest scale is the most sensitive, but has few stretches. So the next one has to agree, to a half.
        int third = heights.Length / 3, sixth = heights.Length / 6;
        return Exceeds(third, Math.Max(Foreseen(third, 4, 4), Foreseen(third, 8, 4) / 2))
            || Exceeds(third, Foreseen(third, 8, 8))
            || Exceeds(sixth, Foreseen(sixth, 8, 8));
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
        (double most, int changes) = (parts.Max(part => part.Size), parts.Max(part => part.Changes));
        int idle = parts.Count(part => Idle * part.Size < most);
        return (idle > 0 && changes >= FewestChanges) || (2 * idle >= Parts && 2 * changes >= FewestChanges);
    }
}
