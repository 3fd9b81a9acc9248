using System.Runtime.CompilerServices;
using Nasch.Models;

namespace Nasch.Observables;

/// <summary>
/// The variance V(w) of the number of cars in windows of w cells, for widths that double, an octave at a time. It
/// holds the spatial correlations: (V(2w) − V(w)) / w is the mean of Σ_{|x| ≤ K} S(x, 0) over K from w to 2w − 1.
/// </summary>
internal sealed class WindowSums(int length)
{
    private const int NarrowestWidth = 8;
    private const int MaxOctaves = 13;

    // Per octave: Σ n and Σ n² over the windows, then the same over all pairs of neighbouring windows.
    private const int SumsPerOctave = 4;

    private readonly CellBins bins = new();
    private readonly short[] laneCounts = new short[length / NarrowestWidth];
    private readonly int[] counts = new int[length / NarrowestWidth];

    public long[] Totals { get; } = new long[Octaves(length) * SumsPerOctave];

    /// <summary>Windows stop at a twelfth of the ring, where its correction reaches a quarter.</summary>
    public static int Octaves(int length) =>
        Enumerable.Range(0, MaxOctaves).Count(octave => 12L * Width(octave) <= length);

    /// <summary>The octaves that can be trusted once correlations have spread so far. There are always a few.</summary>
    public static int OctavesWithin(double spread) =>
        Enumerable.Range(0, MaxOctaves).Count(octave => 4 * Width(octave) <= Math.Max(spread, 128));

    public static int Width(int octave) => NarrowestWidth << octave;

    /// <summary>
    /// The sum for κ in each octave, per lane and corrected for the ring, from the totals of one frame.
    /// </summary>
    public static double[] Kappas(ReadOnlySpan<double> totalsPerFrame, int length, int lanes, double carsPerLane)
    {
        double[] kappas = new double[Octaves(length)];
        for (int octave = 0; octave < kappas.Length; octave++)
        {
            ReadOnlySpan<double> sums = totalsPerFrame.Slice(octave * SumsPerOctave, SumsPerOctave);
            int width = Width(octave), windows = length / width;
            double mean = lanes * carsPerLane * width / length;
            double single = ((sums[1] - (2 * mean * sums[0])) / windows) + (mean * mean);
            double pair = ((sums[3] - (4 * mean * sums[2])) / (windows - 1)) + (4 * mean * mean);

            // With the number of cars fixed, S is lower by κ / L at every distance.
            kappas[octave] = (pair - single) / width / (1 - (3.0 * width / length)) / (lanes * lanes);
        }

        return kappas;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Snapshot snapshot)
    {
        Span<int> windows = counts;
        windows.Clear();
        for (int lane = 0; lane < snapshot.Occupied.Length; lane++)
        {
            bins.Count(snapshot, lane, 0, NarrowestWidth, laneCounts);
            for (int i = 0; i < windows.Length; i++)
                windows[i] += laneCounts[i];
        }

        for (int at = 0; at < Totals.Length; at += SumsPerOctave)
        {
            long first = windows[0], last = first, sum = first, squares = first * first, neighbours = 0;
            foreach (long count in windows[1..])
            {
                sum += count;
                squares += count * count;
                neighbours += count * last;
                last = count;
            }

            Totals[at] += sum;
            Totals[at + 1] += squares;
            Totals[at + 2] += (2 * sum) - first - last;
            Totals[at + 3] += (2 * (squares + neighbours)) - (first * first) - (last * last);
            for (int i = 0; i < windows.Length / 2; i++)
                windows[i] = windows[2 * i] + windows[(2 * i) + 1];
            windows = windows[..(windows.Length / 2)];
        }
    }
}
