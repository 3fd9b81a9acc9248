using System.Text.Json.Nodes;
using Nasch.Cli.Tests.Samples;
using static Nasch.Cli.Tests.Layouts.Made;

namespace Nasch.Cli.Tests.Layouts;

/// <summary>One run of a road gives the same flow, κ and exponents, however it is saved.</summary>
public sealed class RoadLayoutTests
{
    private const int Cells = 400, Cars = 140, Steps = 80;
    private const string Ring = "--ends periodic";

    private static readonly double[][] Driving = Driven(Steps + 1, Cells, Cars, seed: 1);
    private static readonly double[][] Unwrapped = Driving[1..], Positions = Unwrapped.Each(x => x % Cells);
    private static readonly double[][] Speeds = [.. Positions.Select(SpeedsAt)];
    private static readonly double[][] Occupied = Speeds.Each(v => v < 0 ? 0 : 1);
    private static readonly Lazy<JsonNode> Clean =
        new(() => Result(Npy.Of(Occupied), $"{Ring} --occupied --time-axis rows"));

    private static readonly Dictionary<string, (Func<byte[]> File, string Flags)> Layouts = new()
    {
        ["occupied"] = (() => Npy.Of(Occupied), Ring),
        ["occupied, in columns"] = (() => Npy.Of(Occupied.Transposed()), Ring),
        ["speeds"] = (() => Npy.Of(Speeds), Ring),
        ["speeds, with gaps"] = (() => Npy.Of(Speeds.Each(v => v < 0 ? double.NaN : v)), Ring),
        ["speeds plus one"] = (() => Npy.Of(Speeds.Each(v => v + 1)), Ring),
        ["dots"] = (() => Printed(v => v < 0 ? "." : $"{v}"), Ring),
        ["dots apart"] = (() => Printed(v => v < 0 ? ". " : $"{v} "), Ring),
        ["bits"] = (() => Printed(v => v < 0 ? "0" : "1"), Ring),
        ["signs"] = (() => Printed(v => v < 0 ? "_" : "#"), Ring),
        ["positions"] = (() => Npy.Of(Positions), Ring),
        ["positions from 1, in columns"] = (() => Npy.Of(Positions.Each(x => x + 1).Transposed()), Ring),
        ["positions, sorted"] = (() => Npy.Of([.. Positions.Select(row => row.Order().ToArray())]), Ring),
        ["positions, unwrapped"] = (() => Npy.Of(Unwrapped), $"--ring-length {Cells}"),
        ["trajectories"] = (() => Records("id,time,x", (t, car, x) => $"car{car},{t},{x}"), Ring),
        ["trajectories with no names"] = (() => Records("step,position", (t, _, x) => $"{t},{x}"), Ring),
    };

    public static TheoryData<string> Names => [.. Layouts.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Road_InAnyLayout_GivesTheSameResults(string layout) => AssertSame(
        Clean.Value,
        Result(Layouts[layout].File(), Layouts[layout].Flags),
        "density", "flow", "kappa", "growth_exponent", "roughness_exponent");

    [Fact]
    public void Flow_IsTheDistanceDriven_WithItsDirection_AndInTheUsersUnits()
    {
        double driven = (Unwrapped[^1].Sum() - Unwrapped[0].Sum()) / Cells / (Steps - 1);
        Assert.Equal(driven, (double)Clean.Value["flow"]["value"], 1e-12);
        Assert.Equal((double)Cars / Cells, (double)Clean.Value["density"]["value"], 1e-12);

        JsonNode mirrored = Result(Npy.Of(Occupied.Select(row => Enumerable.Reverse(row).ToArray()).ToArray()), Ring);
        Assert.Equal(-driven, (double)mirrored["flow"]["value"], 1e-12);

        JsonNode metres = Result(Npy.Of(Positions.Each(x => 7.5 * x)), $"{Ring} --time-step 2");
        Assert.Equal(driven / 2, (double)metres["flow"]["value"], 1e-12);
        Assert.Equal((double)Clean.Value["kappa"]["value"] / 7.5, (double)metres["kappa"]["value"], 1e-12);
    }

    [Theory]
    [InlineData(5, 100)]
    [InlineData(9, 110)]
    public void FreeFlow_IsStationary_AndItsSortedRowsAreNoLabels(int vmax, int cars)
    {
        const int Length = 2000, Rows = 60;
        double[][] driven = Driven(Rows + 20, Length, cars, seed: 1, vmax);

        // A car wraps between some of these first or last rows, and not between others.
        Assert.All(Enumerable.Range(0, 5).Select(first => driven[first..(first + Rows)]), rows =>
        {
            JsonNode found = Result(Npy.Of([.. rows.Select(row => row.Select(x => x % Length).Order().ToArray())]));
            Assert.Equal((Rows, "stationary"), ((int)found["input"]["times"], (string)found["input"]["start"]));
            Assert.Equal((rows[^1].Sum() - rows[0].Sum()) / Length / (Rows - 1), (double)found["flow"]["value"], 1e-3);
        });
    }

    [Fact]
    public void Flow_FromRowsFarApart_NeedsPositionsOrSpeeds()
    {
        static double[][] Sparse(double[][] rows) => [.. rows.Where((_, t) => t % 5 == 0)];
        Outcome cells = Analyse(Npy.Of(Sparse(Occupied)), Ring);
        Assert.Null(cells.Json["flow"]["value"]);
        Assert.Contains("save every step, or positions or speeds", cells.Error, StringComparison.Ordinal);
        Assert.Equal(
            (Unwrapped[75].Sum() - Unwrapped[0].Sum()) / Cells / 75,
            (double)Result(Npy.Of(Sparse(Positions)), $"--ring-length {Cells} --time-step 5")["flow"]["value"],
            1e-12);
        Assert.Equal(
            Sparse(Speeds)[1..].Average(row => row.Where(v => v > 0).Sum()) / Cells,
            (double)Result(Npy.Of(Sparse(Speeds)), Ring)["flow"]["value"],
            1e-12);
    }

    [Fact]
    public void Stretch_WithCarsThatComeAndGo_IsAnOpenRoad_AndNoRing()
    {
        byte[] cells = Npy.Of([.. Occupied.Select(row => row[..300])]);
        byte[] tracked = Lines(
        [
            "vehicle_id,frame,x",
            .. from t in Enumerable.Range(0, Steps)
               from car in Enumerable.Range(0, Cars)
               where Positions[t][car] < 300
               select $"{car + (Cars * Math.Floor(Unwrapped[t][car] / Cells))},{t},{Positions[t][car]}",
        ]);
        AssertSame(Result(cells), Result(tracked), "density", "kappa", "growth_exponent");
        Assert.Contains("warning: The number of cars changes", Analyse(cells, Ring).Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Positions_ThatDoNotShowTheirRing_NameTheFlag()
    {
        AssertRefused(Npy.Of(Positions.Each(x => x + (0.1 * Math.Sin(x)))), "", "Give --ring-length.");
        AssertRefused(Npy.Of(Unwrapped), "", "Give --ring-length for cars on a ring");
        AssertRefused(Npy.Of(Unwrapped.Transposed()), Ring, "Give --ring-length for cars on a ring");
        AssertRefused(Npy.Of(Unwrapped), $"{Ring} --cars positions", "Give --ring-length.");
        AssertRefused(Npy.Of(Positions), "--ring-length 300", "more than --ring-length");
        AssertRefused(Npy.Of(Positions), "--ring-length 4000", "far less than --ring-length");
    }

    [Fact]
    public void Report_OfARoad_HasItsStructureFunction()
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch["road"], Npy.Of(Speeds));
        Outcome outcome = Tool.Succeed($"analyse {Ring}", scratch["road"], "--out", scratch["out"]);
        Assert.Contains("flow j", outcome.Output, StringComparison.Ordinal);
        Assert.True(File.Exists(scratch["out/figures/structure.svg"]), outcome.Error);

        // S(0, 0) is ρ (1 − ρ), and κ / L is added for the ring.
        double density = (double)Cars / Cells, ring = (double)Clean.Value["kappa"]["value"] / Cells;
        string centre = File.ReadLines(scratch["out/curves/structure-t0.csv"]).Single(
            line => line.StartsWith("0,", StringComparison.Ordinal));
        Assert.Equal((density * (1 - density)) + ring, double.Parse(centre.Split(',')[1], null), 1e-12);
    }

    private static double[] SpeedsAt(double[] positions, int time)
    {
        double[] cells = [.. Enumerable.Repeat(-1.0, Cells)];
        for (int car = 0; car < Cars; car++)
            cells[(int)positions[car]] = Driving[time + 1][car] - Driving[time][car];
        return cells;
    }

    private static byte[] Printed(Func<double, string> cell) =>
        Lines(Speeds.Select(row => string.Concat(row.Select(cell))));

    private static byte[] Records(string header, Func<int, int, double, string> line) =>
        Lines([header, .. Positions.SelectMany((row, t) => row.Select((x, car) => line(t, car, x)))]);
}
