using System.Text.Json.Nodes;
using Nasch.Statistics;

namespace Nasch.Benchmarks;

/// <summary>The processor time of whole runs to their verdict, on ordinary roads both free and jammed.</summary>
internal static class VerdictBenchmark
{
    private static readonly (int Vmax, double P, double Density)[] Roads =
    [
        (3, 0.25, 0.173), (2, 0.25, 0.22), (2, 0.5, 0.3), (3, 0.3, 0.35), (4, 0.25, 0.14), (4, 0.25, 0.25),
        (5, 0.25, 0.12),
    ];

    /// <summary>Another build of the tool, if one is named, runs each road straight after this one.</summary>
    public static void Run(string? otherTool = null)
    {
        Console.WriteLine(
            "| vmax | p | density | verdict | longest t | limit of z | processor time | memory | over the other |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|");
        foreach ((int vmax, double p, double density) in Roads)
        {
            string command = Words.Of($"kpz --vmax {vmax} --p {p} --density {density} --json");
            Child own = JobBenchmark.InFolder(command, watch: true);
            double other = otherTool is null
                ? double.NaN
                : JobBenchmark.InFolder(command, watch: true, otherTool).ProcessorSeconds;
            JsonNode point = JsonNode.Parse(own.Output)!["points"]![0]!, z = point["limit"]!["z"]!;
            JsonNode last = point["current"]!.AsArray()[^1]!;
            Console.WriteLine(
                Words.Of($"| {vmax} | {p} | {density} | {point["verdict"]} | {last["t"]} | ")
                + Words.Of($"{new Estimate((double)z["value"]!, (double)z["error"]!)} | {own.ProcessorSeconds:F0} s | ")
                + Words.Of($"{Words.Bytes(own.PeakBytes)} | {own.ProcessorSeconds / other:F2} |"));
        }
    }
}
