using System.Globalization;
using Nasch.Models;
using Nasch.Planning;
using Nasch.Simd;

namespace Nasch.Benchmarks;

/// <summary>Car updates a second on one thread, as ratios to the C++ baseline at the same parameters.</summary>
internal static class KernelBenchmark
{
    public const string ChildVerb = "time-case";

    private const string Avx512 = "DOTNET_EnableAVX512";
    private const int Rounds = 5;

    private static readonly Model Usual = new() { Vmax = 5, P = 0.3, Density = 0.15 };

    private static readonly Model Paired = new() { Lanes = 2, Vmax = 2, Density = 0.25 };

    private static readonly Case[] Cases =
    [
        new("vmax 3, density 0.173", new(), 230),
        new("vmax 1, density 0.5", new() { Vmax = 1, Density = 0.5 }, 230),
        new("vmax 3, density 0.173, p 0.3", new() { P = 0.3 }, 80),
        new("vmax 5, density 0.1, p 0.5", new() { Vmax = 5, Density = 0.1, P = 0.5 }, 150),
        new("vmax 5, density 0.01, p 0.3", Usual with { Density = 0.01 }, 40),
        new("vmax 3, density 0.7", new() { Density = 0.7 }, 150),
        new("first row, L = 10000", new(), 120, 10_000),
        new("first row, L = 10^7", new(), 170, 10_000_000),
        new("two lanes, vmax 2, density 0.25", Paired, 140),
        new("AVX2: first row", new(), 125) { SwitchedOff = Avx512 },
        new("AVX2: vmax 5, density 0.15, p 0.3", Usual, 60) { SwitchedOff = Avx512 },
        new("AVX2: two lanes, vmax 5, density 0.1, p 0.3", Usual with { Lanes = 2, Density = 0.1 }, 35)
        {
            SwitchedOff = Avx512,
        },
        new("128-bit vectors: first row", new(), 25) { SwitchedOff = "DOTNET_EnableAVX2" },
        new("first row, slow-to-start, p0 0.5", new() { Rule = Rule.SlowToStart }, 60),
        new("first row, cruise control", new() { Rule = Rule.CruiseControl }, 60),
        new("first row, Fukui-Ishibashi", new() { Rule = Rule.FukuiIshibashi }, 60),
        new("first row, symmetric exclusion", new() { Rule = Rule.Ssep }, 60),
        new("text: brake-light, vmax 5", new() { Rule = Gallery.Find("brake-light")!, Vmax = 5 }, 20),
        new("text: NaSch, over the first row", new() { Rule = Gallery.Find("nasch-text")! }, 0.7) { Against = 0 },
        new("text: anticipation, likewise", new() { Rule = Gallery.Find("anticipation")! }, 0.3) { Against = 0 },
        new("open road, vmax 2, p 0.5, L = 1000", RoadBenchmark.AtCapacity, 60, 1000),
        new("AVX2: that open road", RoadBenchmark.AtCapacity, 30, 1000) { SwitchedOff = Avx512 },
        new("with trucks, over two lanes without", Paired with { TruckShare = 0.2, TruckP = 0.5 }, 0.5) { Against = 8 },
        new(
            "overtaking with trucks, likewise",
            new() { Rule = Rule.Overtaking, Density = 0.55, TruckShare = 0.5, TruckP = 0.5 },
            null)
        {
            Against = 8,
        },
        new("first row as a C# class", new() { Rule = new OwnRule() }, 1),
        new("the same, with an `if` on the dice", new() { Rule = new OwnBranchingRule() }, null),
        new("AVX2: cars of 5 cells, over short ones", Usual with { CarLength = 5, Density = 0.15 / 1.6 }, 0.8, 320_000)
        {
            SwitchedOff = Avx512,
            Against = 10,
        },
        new("three lanes, symmetric text, vmax 5, density 0.15, p 0.3", Usual with { Lanes = 3 }, 20),
        new("AVX2: those three lanes", Usual with { Lanes = 3 }, 10) { SwitchedOff = Avx512 },
        new("first row as text, car by car", new() { Rule = Gallery.Find("nasch-text")!.WithoutProof() }, 1),
        new("AVX2: a text rule of 30 lines", LongRule(30), null) { SwitchedOff = Avx512 },
        new("AVX2: one of 60 lines, over that", LongRule(60), 1 / 2.5) { SwitchedOff = Avx512, Against = 30 },
    ];

    /// <summary>Times the cases whose names hold some text.</summary>
    public static void Run(string named = "")
    {
        using var baseline = new Baseline();
        Console.WriteLine(
            $"Widest kernel here: {VectorWidths.Widest.Name()}. The best of {Rounds} alternating rounds.\n");
        Console.WriteLine("| case | Nasch | baseline | ratio | in single rounds | target |\n|---|---|---|---|---|---|");
        foreach ((int index, Case timed) in Cases.Index().Where(
            one => one.Item.Name.Contains(named, StringComparison.Ordinal)))
        {
            (double Ours, double Theirs)[] rounds =
            [
                .. Enumerable.Range(0, Rounds).Select(_ =>
                    (Time(index), timed.Against is { } other ? Time(other) : baseline.UpdatesPerSecond(
                        timed.Model with { Lanes = Math.Min(timed.Model.Lanes, 2) }, timed.Length))),
            ];

            // Other work on a shared host only ever slows a timing, so each side is judged by its best.
            double ours = rounds.Max(round => round.Ours), theirs = rounds.Max(round => round.Theirs);
            double[] single = [.. rounds.Select(round => round.Ours / round.Theirs)];
            Console.WriteLine(Words.Of(
                $"| {timed.Name} | {ours:0.0e0} | {theirs:0.0e0} | {ours / theirs:G3} | {single.Min():G3} to "
                + $"{single.Max():G3} | {timed.Target:G3}{(ours / theirs < timed.Target ? ", missed" : "")} |"));
        }
    }

    public static void RunAsChild(string index)
    {
        Case timed = Cases[int.Parse(index, CultureInfo.InvariantCulture)];
        double updates = timed.Model.IsOpen && RoadBenchmark.Measuring(timed.Model, timed.Length) is var (seconds, cars)
            ? cars / seconds
            : MachineSpeed.UpdatesPerSecond(Chains.Planned(timed.Model, Kernel.Fast, timed.Length), 0.03);
        Console.WriteLine(Words.Of($"{updates}"));
    }

    /// <summary>No line can be left out, and each takes about 75 instructions.</summary>
    private static Model LongRule(int lines) => Usual with
    {
        Rule = Rule.FromText(string.Join('\n', (string[])
        [
            "v = min(v + 1, vmax, gap)",
            "w = v",
            .. Enumerable.Range(0, lines - 3)
                .Select(line => Words.Of($"w = (w * 3 + min(gap, {5 + (line % 9)}) + lead_v + {line}) % 16")),
            "v = max(v - (chance(p) and w > 3), 0)",
        ])),
    };

    // A process each, since vector widths are switched off at start-up, and the JIT tunes itself to the first rule that
    // it sees.
    private static double Time(int index) => double.Parse(
        Child.Dotnet("Nasch.Benchmarks.dll", [ChildVerb, Words.Of($"{index}")], Cases[index].SwitchedOff).Output,
        CultureInfo.InvariantCulture);

    private sealed record Case(string Name, Model Model, double? Target, int Length = 200_000)
    {
        public string? SwitchedOff { get; init; }

        /// <summary>Another case that takes the place of the baseline.</summary>
        public int? Against { get; init; }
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
