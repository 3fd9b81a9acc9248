using Nasch.Surfaces;

namespace Nasch.Tests.Surfaces;

/// <summary>Surfaces of known classes, on rings, from a flat start.</summary>
internal static class Deposition
{
    public static SurfaceData Of(string model, int width, int times, int realisations, int seed) => new(
        width, [.. Enumerable.Range(0, realisations).Select(
            run => Replayed([.. Rows(model, width, times, (1000 * seed) + run)]))])
    {
        IsPeriodic = true,
    };

    public static IEnumerable<double[]> Replayed(double[][] rows) => rows.Select(row => row.ToArray());

    private static IEnumerable<double[]> Rows(string model, int width, int times, int seed)
    {
        var random = new Random(seed);
        double[] h = new double[width];
        for (int time = 0; time <= times; time++)
        {
            yield return [.. h];
            double[] old = [.. h];
            for (int drop = 0; drop < width; drop++)
            {
                int x = model == "edwards-wilkinson" ? drop : random.Next(width);
                (int left, int right) = (x == 0 ? width - 1 : x - 1, x == width - 1 ? 0 : x + 1);
                int lowest =
                    h[left] == h[right] ? (random.Next(2) == 0 ? left : right) : h[left] < h[right] ? left : right;
                _ = model switch
                {
                    "ballistic" => h[x] = Math.Max(h[x] + 1, Math.Max(h[left], h[right])),
                    "rsos" => h[x] += h[x] <= h[lowest] ? 1 : 0,
                    "relaxing" => h[h[lowest] < h[x] ? lowest : x]++,
                    "edwards-wilkinson" => h[x] += ((old[left] - (2 * old[x]) + old[right]) / 4) + random.NextDouble(),
                    _ => h[x]++,
                };
            }
        }
    }
}
