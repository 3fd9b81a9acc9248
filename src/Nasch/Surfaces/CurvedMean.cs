using MathNet.Numerics;

namespace Nasch.Surfaces;

/// <summary>
/// The mean shape of a corner or a droplet at some of its times, in the middle third of the part that has grown. The
/// slope changes little there, and so do the scales of the fluctuations.
/// </summary>
internal sealed class CurvedMean
{
    /// <summary>
    /// With fewer, the shape is a polynomial through their mean. That takes the long waves of the fluctuations too.
    /// </summary>
    public const int FewestRealisations = 8;

    /// <summary>A narrower window tells nothing by itself.</summary>
    public const int FewestPlaces = 16;

    private const int Degree = 4, WidestWindow = 1 << 15;

    private readonly Dictionary<int, Window> windows;
    private readonly double gain = 1;

    // The least difference between two realisations at one place, which is the step of their lattice if they have one.
    private readonly double step = double.PositiveInfinity;

    /// <summary>Reads a few realisations for the windows of these rows, and then all for their means.</summary>
    public CurvedMean(SurfaceData data, IEnumerable<int> rows)
    {
        int realisations = data.Realisations.Count;
        IsOfEnsemble = realisations >= FewestRealisations;
        windows = Grown(data, rows).ToDictionary(
            row => row.Key, row => Window.Within(row.Value, data.Width, IsOfEnsemble ? 1 : FewestPlaces));
        (int last, double[] before) = (windows.Keys.Max(), []);
        foreach ((int row, double[] heights) in data.Realisations.SelectMany(realisation => realisation.Index()))
        {
            if (!windows.TryGetValue(row, out Window? window))
                continue;
            double[] kept = Profiles.Bridged(heights[window.Places]);
            for (int x = 0; x < kept.Length; x++)
                window.Mean[x] += kept[x] / realisations;
            if (row != last)
                continue;
            double[] own = heights[window.Places];
            step = own.Zip(before, (a, b) => Math.Abs(a - b)).Where(gap => gap > 0).Append(step).Min();
            before = own;
        }

        // Each realisation is part of the mean, and so lies a little nearer to it than to the true one.
        if (IsOfEnsemble)
            gain = Math.Sqrt(realisations / (realisations - 1.0));
        else
            Array.ForEach([.. windows.Values], window => Smooth(window.Mean));
    }

    public bool IsOfEnsemble { get; }

    /// <summary>The places that are kept of the last row.</summary>
    public Range LastPlaces => windows[windows.Keys.Max()].Places;

    public int LastWidth => windows[windows.Keys.Max()].Mean.Length;

    /// <summary>Whether the growth has reached an end of the row, and so may feel it.</summary>
    public bool ReachesEnd(int row) => windows[row].ReachesEnd;

    /// <summary>What is left of a row, within its window.</summary>
    public double[] Fluctuations(int row, double[] heights) =>
        [.. heights[windows[row].Places].Zip(windows[row].Mean, (height, mean) => gain * (height - mean))];

    /// <summary>
    /// As if the mean had been rounded to the lattice of the heights. A test of their law can allow for one lattice,
    /// but not for one that shifts from place to place.
    /// </summary>
    public double[] OnLattice(double[] fluctuations) => double.IsFinite(step)
        ? Array.ConvertAll(fluctuations, height => step * Math.Round(height / gain / step))
        : fluctuations;

    /// <summary>For each row, the places at which it differs from the very first row of the data.</summary>
    private static Dictionary<int, (int From, int To)> Grown(SurfaceData data, IEnumerable<int> rows)
    {
        Dictionary<int, (int From, int To)> grown = rows.ToDictionary(row => row, _ => (data.Width, 0));
        double[]? first = null;
        foreach ((int row, double[] heights)
            in data.Realisations.Take(FewestRealisations).SelectMany(realisation => realisation.Index()))
        {
            first ??= [.. heights];
            if (!grown.TryGetValue(row, out (int From, int To) part))
                continue;
            for (int x = 0; x < data.Width; x++)
                part = Math.Abs(heights[x] - first[x]) > 0 ? (Math.Min(part.From, x), Math.Max(part.To, x + 1)) : part;
            grown[row] = part;
        }

        return grown;
    }

    private static void Smooth(double[] heights)
    {
        if (heights is [])
            return;
        double[] places = Generate.LinearSpaced(heights.Length, -1, 1);
        Array.ConvertAll(places, Polynomial.Fit(places, heights, Degree).Evaluate).CopyTo(heights, 0);
    }

    private sealed record Window(int From, double[] Mean, bool ReachesEnd)
    {
        public Range Places => From..(From + Mean.Length);

        public static Window Within((int From, int To) grown, int width, int fewest)
        {
            (int from, int to) = grown;
            int places = (to - from) / 3 >= fewest ? Math.Min((to - from) / 3, WidestWindow) : 0;
            return new((from + to - places) / 2, new double[places], places > 0 && (from == 0 || to == width));
        }
    }
}
