using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Randomness;
using Nasch.Theory;

namespace Nasch.Planning;

/// <summary>Plans the chains that sample S and the current in the stationary state.</summary>
internal static class DynamicsChain
{
    // Finer bins cost more and gain nothing (docs/performance.md), and beyond this |y| the law is under 10^-5.
    private const double BinsPerWidth = 12, WidthsCovered = 3.3;

    // A mode may have a heavy tail, or diffuse further than KPZ spreads it.
    private const double WidthsOfMode = 6;

    // The nanoseconds for each bin, and for each bin and lag, that the products of one origin take.
    private const double NanosecondsPerBin = 1.5, NanosecondsPerProduct = 0.012;

    // The share of a frame's cost that is left when its bins are counted with the products.
    private const double ReadingShare = 0.7;

    private const int WidestStride = 4;

    /// <summary>The grid on which one time is sampled.</summary>
    public static LagGrid Grid(Scaling scaling, int time, int length, int? resolution, ModeWeights? mode = null)
    {
        double width = Math.Min(scaling.Width(time), length);
        int bin = resolution ?? 1 << int.Log2((int)Math.Clamp(width / BinsPerWidth, 1, CellBins.MaxWidth));
        if (mode is not null)
            bin = Math.Clamp(bin, 2, ModeWeights.WidestBin);
        int reach = 2 * (int)Math.Ceiling((((mode is null ? WidthsCovered : WidthsOfMode) * width / bin) + 2) / 2);

        // Half steps make even and odd cells differ, so a mode's bins and shifts are even.
        long shift = (long)Math.Floor(scaling.Velocity * time);
        return new(time, mode is null ? shift : (shift + 1) & ~1L, bin, reach) { Mode = mode };
    }

    /// <summary>A time that only serves the limits. It takes the current alone, a few times in each width.</summary>
    public static LagGrid CurrentOnly(Scaling scaling, int time, int length, ModeWeights? mode = null)
    {
        LagGrid full = Grid(scaling, time, length, null, mode);
        int widest = mode is null ? CellBins.MaxWidth : ModeWeights.WidestBin;
        return full with { Bin = Math.Clamp(4 * full.Bin, 8, widest), Reach = 0 };
    }

    /// <summary>The nominal cost of measuring from one origin, without the steps.</summary>
    public static double MeasuringSeconds(Ring ring, IReadOnlyList<LagGrid> grids, int tau)
    {
        int planes = ring.Model.Layers * ring.Copies;
        double Products(LagGrid grid) =>
            planes * grid.BinsOn(ring.Length) * (NanosecondsPerBin + (NanosecondsPerProduct * grid.Lags)) * 1e-9;
        double Frames(LagGrid grid) => grid.Time % tau == 0 ? 0 : ReadingShare * ring.FrameSeconds;
        return (ReadingShare * ring.FrameSeconds)
            + grids.Sum(grid => (Frames(grid) + Products(grid)) / Stride(grid, grids[^1].Time, tau));
    }

    public static double SecondsPerOrigin(Ring ring, IReadOnlyList<LagGrid> grids, int tau) =>
        (tau * ring.StepSeconds) + MeasuringSeconds(ring, grids, tau);

    /// <summary>Its first observer takes every origin, and has all the times at which S is measured.</summary>
    public static ChainPlan Plan(
        Ring ring, StartPlan start, StreamKey stream, OriginSchedule origins, IReadOnlyList<LagGrid> grids)
    {
        long steps = origins.StepOf(origins.Count - 1) + grids[^1].Time;
        double seconds = (steps * ring.StepSeconds) + (origins.Count * MeasuringSeconds(ring, grids, origins.Tau));
        IEnumerable<ObserverPlan> observers =
            from grid in grids
            group grid by Stride(grid, grids[^1].Time, origins.Tau) into alike
            orderby alike.Key
            select new ObserverPlan.Dynamics(origins.Every(alike.Key), [.. alike]);
        return new(ring, start, stream, steps, [.. observers], seconds);
    }

    /// <summary>
    /// A time takes every so many origins. One that ends before the next origin needs a frame of its own, and has many
    /// samples in it. So unless S is wanted there, it takes only a few origins within each longest time.
    /// </summary>
    private static int Stride(LagGrid grid, int longestTime, int tau) =>
        grid.HasStructure || grid.Time >= tau ? 1 : Math.Clamp(longestTime / (2 * tau), 1, WidestStride);
}
