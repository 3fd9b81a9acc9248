using System.Text;
using System.Text.Json.Nodes;

namespace Nasch.Cli.Tests.Layouts;

/// <summary>Small surfaces and roads, and what <c>nasch analyse</c> makes of a file.</summary>
internal static class Made
{
    /// <summary>Parallel RSOS growth on a ring, after each step.</summary>
    public static double[][] Grown(int times, int places, int seed, double[]? start = null, int rise = 1)
    {
        var random = new Random(seed);
        double[] h = start ?? new double[places];
        bool Grows(int x) =>
            Math.Min(h[(x + 1) % places], h[(x + places - 1) % places]) >= h[x] + rise - 1 && random.Next(2) == 0;
        double[] Step(int time) => h = [.. h.Select((height, x) => height + (Grows(x) ? rise : 0))];
        return [.. Enumerable.Range(0, times).Select(Step)];
    }

    /// <summary>NaSch at p 1/4, once it has relaxed. The positions do not wrap.</summary>
    public static double[][] Driven(int times, int cells, int cars, int seed, int vmax = 2)
    {
        const int Relaxation = 3000;
        var random = new Random(seed);
        int[] x = [.. Enumerable.Range(0, cars).Select(car => car * cells / cars)], v = new int[cars];
        List<double[]> rows = [];
        for (int step = -Relaxation; step < times; step++)
        {
            for (int car = 0; car < cars; car++)
            {
                int gap = (car + 1 < cars ? x[car + 1] : x[0] + cells) - x[car] - 1;
                v[car] = Math.Max(Math.Min(Math.Min(v[car] + 1, vmax), gap) - (random.Next(4) == 0 ? 1 : 0), 0);
            }

            x = [.. x.Zip(v, (place, speed) => place + speed)];
            if (step >= 0)
                rows.Add([.. x.Select(place => (double)place)]);
        }

        return [.. rows];
    }

    public static double[][] Transposed(this double[][] rows) =>
        [.. rows[0].Select((_, column) => rows.Select(row => row[column]).ToArray())];

    public static double[][] Each(this double[][] rows, Func<double, double> change) =>
        [.. rows.Select(row => row.Select(change).ToArray())];

    public static byte[] Lines(IEnumerable<string> lines) => Encoding.UTF8.GetBytes(string.Join('\n', lines));

    public static byte[] Table(IEnumerable<IEnumerable<double>> rows, string separator = " ", params string[] header) =>
        Lines([.. header, .. rows.Select(row => string.Join(separator, row))]);

    public static Outcome Analyse(byte[] file, string flags = "")
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch["data"], file);
        Outcome outcome = Tool.Run($"analyse --json --no-report {flags}", scratch["data"], "--out", scratch["out"]);
        Assert.Equal(outcome.ExitCode == 0, Path.Exists(scratch["out"]));
        return outcome;
    }

    public static JsonNode Result(byte[] file, string flags = "")
    {
        Outcome outcome = Analyse(file, flags);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return outcome.Json;
    }

    public static void AssertRefused(byte[] file, string flags, string message)
    {
        Outcome outcome = Analyse(file, flags);
        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
        Assert.Equal(2, outcome.ExitCode);
    }

    public static void AssertSame(JsonNode clean, JsonNode found, params string[] keys) =>
        Assert.All(keys, key => Assert.Equal((double)clean[key]["value"], (double)found[key]["value"], 1e-9));
}
