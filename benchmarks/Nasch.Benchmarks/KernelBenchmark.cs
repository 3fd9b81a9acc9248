using System.Globalization;
using Nasch.Models;
using Nasch.Planning;
using Nasch.Simd;

namespace Nasch.Benchmarks;

/// <summary>Car updates a second on one thread, as ratios to the C++ baseline at the same parameters.</summary>
internal static class KernelBenchmark
{
    public const string ChildVerb = "time-case";

    private const int Rounds = 3;

    private static readonly Case[] Cases =
    [
        new("vmax 3, density 0.173", new(), 230),
        new("vmax 1, density 0.5", new() { Vmax = 1, Density = 0.5 }, 230),
        new("vmax 3, density 0.173, p 0.3", new() { P = 0.3 }, 80),
        new(
            "vmax 5, density 0.1, p 0.5",
            new()
            {
                Vmax = 5,
                Density = 0.1,
                P = 0.5,
            },
            150),
        new(
            "vmax 5, density 0.01, p 0.3",
            new()
            {
                Vmax = 5,
                Density = 0.01,
                P = 0.3,
            },
            40),
        new("vmax 3, density 0.7", new() { Density = 0.7 }, 150),
        new("first row, L = 10000", new(), 120, 10_000),
        new("first row, L = 10^7", new(), 170, 10_000_000),
        new(
            "two lanes, vmax 2, density 0.25",
            new()
            {
                Lanes = 2,
                Vmax = 2,
                Density = 0.25,
            },
            140),
        new("first row on AVX2 alone", new(), 60) { SwitchedOff = "DOTNET_EnableAVX512" },
        new("first row on 128-bit vectors", new(), 25) { SwitchedOff = "DOTNET_EnableAVX2" },
        new("first row, slow-to-start, p0 0.5", new() { Rule = Rule.SlowToStart }, 60),
        new("first row, cruise control", new() { Rule = Rule.CruiseControl }, 60),
        new("first row, Fukui-Ishibashi", new() { Rule = Rule.FukuiIshibashi }, 60),
        new("first row, symmetric exclusion", new() { Rule = Rule.Ssep }, 60),
        new("first row as a user's rule", new() { Rule = new OwnRule() }, 1),
        new("the same, with an `if` on the dice", new() { Rule = new OwnBranchingRule() }, null),
    ];

    public static void Run()
    {
        using var baseline = new Baseline();
        Console.WriteLine(
            $"Widest kernel here: {VectorWidths.Widest.Name()}. The best of {Rounds} alternating rounds.\n");
        Console.WriteLine("| case | Nasch | baseline | ratio | target |\n|---|---|---|---|---|");
        foreach ((int index, Case timed) in Cases.Index())
        {
            // A process each, since vector widths are switched off at start-up, and the JIT tunes itself to the first
            // rule it sees.
            double Ours() =>
                double.Parse(
                    Child.Dotnet("Nasch.Benchmarks.dll", [ChildVerb, Words.Of($"{index}")], timed.SwitchedOff).Output,
                    CultureInfo.InvariantCulture);

            // Other work on a shared host only ever slows a timing, so each side is judged by its best.
            double ours = 0, theirs = 0;
            for (int round = 0; round < Rounds; round++)
            {
                ours = Math.Max(ours, Ours());
                theirs = Math.Max(theirs, baseline.UpdatesPerSecond(timed.Model, timed.Length));
            }

            double ratio = ours / theirs;
            Console.WriteLine(
                Words.Of(
                    $"| {timed.Name} | {ours:0.0e0} | {theirs:0.0e0} | {ratio:G3} | "
                        + $"{timed.Target}{(ratio < timed.Target ? ", missed" : "")} |"
                ));
        }
    }

    public static void RunAsChild(string index)
    {
        Case timed = Cases[int.Parse(index, CultureInfo.InvariantCulture)];
        Console.WriteLine(
            Words.Of($"{MachineSpeed.UpdatesPerSecond(new Ring(timed.Model, Kernel.Fast, timed.Length), 0.1)}"));
    }

    private sealed record Case(string Name, Model Model, double? Target, int Length = 200_000)
    {
        public string? SwitchedOff { get; init; }
    }

    private sealed class OwnRule : Rule
    {
        public override string Name => "own";

        public override int NextSpeed(Car car, Model model, Dice dice)
        {
            int speed = Math.Min(Math.Min(car.Speed + 1, model.Vmax), car.Gap);
            int dawdle = dice.Chance(model.P) ? 1 : 0;
            return Math.Max(speed - dawdle, 0);
        }
    }

    private sealed class OwnBranchingRule : Rule
    {
        public override string Name => "own-branching";

        public override int NextSpeed(Car car, Model model, Dice dice)
        {
            int speed = Math.Min(Math.Min(car.Speed + 1, model.Vmax), car.Gap);
            if (speed > 0 && dice.Chance(model.P))
                speed--;
            return speed;
        }
    }
}
