using System.Text.Json.Nodes;
using Nasch.Cli.Tests.Samples;
using static Nasch.Cli.Tests.Layouts.Made;

namespace Nasch.Cli.Tests.Layouts;

/// <summary>The same numbers give the same exponents, however they are saved.</summary>
public sealed class SurfaceLayoutTests
{
    private const int Places = 256;

    private static readonly double[] T =
        [.. Enumerable.Range(0, 20).Select(n => Math.Round(Math.Pow(1.25, n))).Distinct()];
    private static readonly double[] X = [.. Enumerable.Range(0, Places).Select(x => (double)x)];
    private static readonly double[][] Even = Grown(70, Places, seed: 1), H = [.. T.Select(t => Even[(int)t - 1])];
    private static readonly double[][] Timed = [.. H.Select((row, i) => (double[])[T[i], .. row])];
    private static readonly double[][] Records =
        [.. H.SelectMany((row, i) => row.Select((h, x) => new[] { T[i], x, h }))];
    private static readonly string Numbered = string.Join(',', X);
    private static readonly byte[] Times = Npy.Of(T, T.Length);

    private static readonly Lazy<JsonNode> Uneven =
        new(() => Result(Npy.Of(H), $"--time-axis rows --cars none --times {string.Join(',', T)}"));

    private static readonly Lazy<JsonNode> Plain = new(() => Result(Npy.Of(Even), "--time-axis rows --cars none"));

    private static readonly double[][][] Runs = [.. Enumerable.Range(0, 9).Select(seed => Grown(40, 128, seed))];
    private static readonly Lazy<JsonNode> OneAfterAnother =
        new(() => Result(Table(Runs.SelectMany(rows => rows.Select((row, t) => row.Prepend(t + 1))))));

    private static readonly Dictionary<string, Func<byte[]>> WithTimes = new()
    {
        ["first column"] = () => Table(Timed),
        ["last column"] = () => Table(Timed.Select(row => row.Skip(1).Append(row[0]))),
        ["first row"] = () => Table(Timed.Transposed()),
        ["first column of an array"] = () => Npy.Of(Timed),
        ["latest first"] = () => Table(Enumerable.Reverse(Timed)),
        ["beside row numbers"] = () => Table(Timed.Select((row, i) => row.Prepend(i))),
        ["under places"] = () => Table([[0, .. X], .. Timed]),
        ["pandas, as a column"] = () => Table(Timed.Select((row, i) => row.Prepend(i)), ",", $",t,{Numbered}"),
        ["pandas, as the last column"] = () =>
            Table(Timed.Select(row => row.Skip(1).Append(row[0])), ",", $"{Numbered},t"),
        ["pandas, as the index"] = () => Table(Timed, ",", $",{Numbered}"),
        ["pandas, as an index that was reset"] = () =>
            Table(Timed.Select((row, i) => row.Prepend(i)), ",", $",index,{Numbered}"),
        ["pandas, stacked"] = () => Table(Records, ",", ",,0"),
        ["pandas, records with no names"] = () => Table(Records.Select((row, i) => row.Prepend(i)), ",", ",0,1,2"),
        ["pandas, as the header"] = () =>
            Table(H.Transposed().Select((row, x) => row.Prepend(x)), ",", $",{string.Join(',', T)}"),
        ["in the names"] = () => Table(H.Transposed(), ";", string.Join(';', T.Select(t => $"t={t}"))),
        ["before a comma"] = () => Lines(H.Select((row, i) => $"{T[i]},{string.Join(' ', row)}")),
        ["before a colon"] = () => Lines(H.Select((row, i) => $"t = {T[i]}: {string.Join(", ", row)}")),
        ["before a list"] = () => Lines(
            H.Select(
                (row, i) => $"{T[i]} [{string.Join("\n ", row.Chunk(50).Select(part => string.Join(' ', part)))}]")),
        ["capital"] = () => Npy.Archive(("Time", Times), ("h", Npy.Of(H))),
        ["as a row"] = () => Npy.Archive(("t", Npy.Of([T])), ("u", Npy.Of(H))),
        ["with no names"] = () => Npy.Archive(("arr_0", Times), ("arr_1", Npy.Of(H))),
        ["transposed"] = () => Npy.Archive(("t", Times), ("x", Npy.Of(X, Places)), ("u", Npy.Of(H.Transposed()))),
        ["as a grid"] = () =>
            Npy.Archive(("T", Npy.Of([.. T.Select(t => X.Select(_ => t).ToArray())])), ("Z", Npy.Of(H))),
        ["records"] = () => Table(Records, ",", "t,x,h"),
        ["records in any order"] = () =>
            Table(Records.OrderBy(row => row[2]).Select(Enumerable.Reverse), ",", "u,site,step"),
        ["records with no names"] = () => Table(Records),
        ["records as vectors"] = () => Npy.Archive(
            [.. Records.Transposed().Select((column, i) => ($"{"txh"[i]}", Npy.Of(column, column.Length)))]),
    };

    private static readonly Dictionary<string, Func<byte[]>> WithoutTimes = new()
    {
        ["rows"] = () => Npy.Of(Even),
        ["columns"] = () => Table(Even.Transposed()),
        ["lists"] = () => Lines([$"[{string.Join(", ", Even.Select(row => $"[{string.Join(", ", row)}]"))}]"]),
        ["pandas"] = () => Table(Even.Select((row, i) => row.Prepend(i)), ",", $",{Numbered}"),
        ["then zeros"] = () => Npy.Of([.. Even, .. Even.Each(_ => 0)]),
        ["then a fill value, in columns"] = () =>
            Npy.Of(((double[][])[.. Even, .. Even.Each(_ => -9999)]).Transposed()),
        ["then NaN"] = () => Table([.. Even, .. Even[..3].Each(_ => double.NaN)]),
    };

    public static TheoryData<string> Timings => [.. WithTimes.Keys];

    public static TheoryData<string> Shapes => [.. WithoutTimes.Keys];

    [Theory]
    [MemberData(nameof(Timings))]
    public void Times_WhereverTheyStand_AreFound(string layout) =>
        AssertExponents(Uneven.Value, Result(WithTimes[layout]()));

    [Theory]
    [MemberData(nameof(Shapes))]
    public void Heights_WithNoTimes_ShowTheirAxes_AndWhereTheyEnd(string layout) =>
        AssertExponents(Plain.Value, Result(WithoutTimes[layout]()));

    [Theory]
    [InlineData(0, 1, 2)]
    [InlineData(0, 2, 1)]
    [InlineData(1, 2, 0)]
    [InlineData(2, 1, 0)]
    public void Realisations_AlongAnyAxis_OrOneAfterAnother_AreFound(int first, int second, int third)
    {
        int[] order = [first, second, third], shape = [.. order.Select(axis => new[] { 9, 40, 128 }[axis])];
        double At(params int[] index) =>
            Runs[index[Array.IndexOf(order, 0)]][index[Array.IndexOf(order, 1)]][index[Array.IndexOf(order, 2)]];
        IEnumerable<double> values =
            from i in Enumerable.Range(0, shape[0])
            from j in Enumerable.Range(0, shape[1])
            from k in Enumerable.Range(0, shape[2])
            select At(i, j, k);
        JsonNode found = Result(Npy.Of(values, shape));
        Assert.Equal(9, (int)found["input"]["realisations"]);
        AssertExponents(OneAfterAnother.Value, found);
    }

    [Fact]
    public void Heights_ThatRiseInEveryRow_AreNoSortedCars()
    {
        var random = new Random(1);
        double[] h = new double[Places];
        double[][] rows = [h, .. Even.Select(_ => h = [.. h.Select(height => height + random.Next(1, 20))])];
        AssertExponents(Result(Npy.Of(rows), "--time-axis rows --cars none"), Result(Npy.Of(rows)));
    }

    [Fact]
    public void Layout_IsPrinted_AndStored()
    {
        Outcome outcome = Analyse(Table(Even.Transposed()));
        const string Sentence =
            "Read the table as heights: 1 realisation of 70 times and 256 places. Each column is one "
            + "time, since the surface roughens that way.";
        Assert.Contains($"note: {Sentence}", outcome.Error, StringComparison.Ordinal);
        JsonNode input = outcome.Json["input"];
        Assert.Equal(
            (Sentence, "columns", "heights"),
            ((string)input["layout"], (string)input["time_axis"], (string)input["content"]));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(-9999)]
    public void Gaps_AreLeftOut_AndCounted(double marker)
    {
        double[][] rows = Even.Each(height => height);
        rows[^1].AsSpan(100, 3).Fill(marker);
        Outcome outcome = Analyse(Npy.Of(rows));
        Assert.Contains(
            "Left out 3 missing heights, the first at index (69, 100).", outcome.Error, StringComparison.Ordinal);

        // Three heights in 18000 move no exponent by a tenth of its error.
        Assert.All(["growth_exponent", "roughness_exponent"], key => Assert.Equal(
            (double)Plain.Value[key]["value"],
            (double)outcome.Json[key]["value"],
            (double)Plain.Value[key]["error"] / 10));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Profiles_AtOneTime_GiveAlpha_AndNoClass(bool inColumns)
    {
        double[][] finals = [.. Enumerable.Range(0, 24).Select(seed => Grown(100, 512, seed)[^1])];
        JsonNode found = Result(Npy.Of(inColumns ? finals.Transposed() : finals), "--ends periodic");
        Assert.Equal(("none", "inconclusive"), ((string)found["input"]["time_axis"], (string)found["verdict"]));
        Assert.Equal(
            0.5, (double)found["roughness_exponent"]["value"], 3 * (double)found["roughness_exponent"]["error"]);
        Assert.Null(found["growth_exponent"]["value"]);
        Assert.Single(found["distributions"].AsArray());
    }

    [Theory]
    [InlineData("corner", "note: The mean shape is curved, and is taken away")]
    [InlineData("bowed", "note: The mean shape is curved, and is taken away")]
    [InlineData("droplet", "note: The mean shape is curved, and is taken away")]
    [InlineData("several runs", "warning: .*falls abruptly")]
    [InlineData("independent", "warning: .*hardly grows")]
    public void Surfaces_ThatWouldMislead_AreToldOf_AndDoNotExcludeKpz(string kind, string remark)
    {
        double[][] rows = kind switch
        {
            "corner" => Grown(200, 512, 1, [.. Enumerable.Range(-256, 512).Select(x => (double)Math.Abs(x))], rise: 2),
            "bowed" => [.. Even.Select((row, t) => row.Select((h, x) => h + (t * x * (Places - x) / 2e4)).ToArray())],
            "droplet" => [.. Even.Select(row => row.Select((h, x) => x is > 100 and < 160 ? h : 0).ToArray())],
            "several runs" => [.. Even, .. Grown(70, Places, 2)],
            _ => [.. Enumerable.Range(0, 16).Select(seed => Grown(20, 2048, seed)[^1])],
        };
        Outcome outcome = Analyse(Npy.Of(rows), "--time-axis rows");
        string[] compatible = [.. outcome.Json["compatible"].AsArray().Select(name => (string)name)];
        Assert.Matches(remark, outcome.Error);
        Assert.Equal(("inconclusive", "kpz"), ((string)outcome.Json["verdict"], compatible[0]));
        Assert.True(compatible.Length == 3 || !outcome.Error.Contains("warning:", StringComparison.Ordinal));
    }

    [Fact]
    public void Widths_InAnyLayout_GiveOneBeta_AndNoClass()
    {
        double[] t = [.. Enumerable.Range(1, 2000).Select(time => (double)time)];
        double[] w = [.. t.Select(time => 0.4 * Math.Cbrt(time))];
        byte[][] files =
        [
            Table(new[] { t, w }.Transposed()),
            Npy.Of([t, w]),
            Table(new[] { t, w }.Transposed(), ",", ",0"),
            Table(t.Select((time, row) => new[] { row, time, w[row] }), ",", ",0,1"),
            Npy.Archive(("W", Npy.Of(w, t.Length)), ("time", Npy.Of(t, t.Length))),
            Table(t.Zip(w, (time, width) => new[] { time, time / 2, width * width }), ",", "t,mean,W^2"),
        ];
        Assert.All(files.Select(file => Result(file)), found =>
        {
            Assert.Equal(1.0 / 3, (double)found["growth_exponent"]["value"], 1e-4);
            Assert.Equal(("inconclusive", 3), ((string)found["verdict"], found["compatible"].AsArray().Count));
        });
    }

    [Theory]
    [InlineData("'<c16'", 16, "complex numbers")]
    [InlineData("'<f16'", 16, "long doubles")]
    [InlineData("'<U2'", 8, "text")]
    public void Times_ThatAreNoPlainNumbers_AreRefused_UnlessAFlagGivesThem(string type, int size, string cause)
    {
        byte[] file =
            Npy.Archive(("t", Npy.Bytes(type, $"{T.Length},", new string('0', 2 * size * T.Length))), ("h", Npy.Of(H)));
        AssertRefused(file, "", $"has times in the array 't', but they are {cause}");
        AssertExponents(Uneven.Value, Result(file, $"--times {string.Join(',', T)}"));
    }

    [Fact]
    public void Times_UnderAnUnknownName_AreAskedFor()
    {
        double[] odd = [.. T.Select((t, i) => t + (0.3 * (i % 3)))];
        byte[] file = Npy.Archive(("when", Npy.Of(odd, T.Length)), ("h", Npy.Of(H)));
        AssertRefused(file, "", "give --times when");
        AssertExponents(Result(Npy.Of(H), $"--times {string.Join(',', odd)}"), Result(file, "--times when"));
    }

    [Fact]
    public void Layouts_ThatCannotBeTold_OrAnalysed_AreRefused_WithTheRemedy()
    {
        var random = new Random(1);
        AssertRefused(Npy.Of(Even.Each(_ => random.NextDouble())), "", "Give --time-axis rows if each row is one time");
        AssertRefused(
            Npy.Of([.. Grown(600, 512, 1).Where((_, t) => double.IsInteger(Math.Log2(t + 1)))]),
            "",
            "has no times, and its later rows");
        AssertRefused(
            Npy.Archive(("t", Npy.Of(T[1..], T.Length - 1)), ("h", Npy.Of(H))),
            "",
            "has 17 rows, but there are 16 times");
        AssertRefused(Table(Even, ",", string.Join(',', X.Select(x => $"h{x}").Order())), "", "not in the order");
        AssertRefused(Table([.. Records, Records[7]], ",", "t,x,h"), "", "in two records");
        AssertRefused(Table(Even.Select(row => row[..1])), "", "a single line of 70 numbers");
        AssertRefused(
            Npy.Of(Even.Each(height => random.Next(15) == 0 ? double.NaN : height)), "--cars none", "can be left out");

        // Edwards-Wilkinson growth on a square.
        const int Side = 40;
        double[] sheet = new double[Side * Side];
        int[] stencil = [0, 1, Side, sheet.Length - 1, sheet.Length - Side];
        double Next(double height, int at) =>
            random.NextDouble() + stencil.Average(step => sheet[(at + step) % sheet.Length]);
        byte[] sheets =
            Npy.Of(Enumerable.Range(0, 20).SelectMany(_ => sheet = [.. sheet.Select(Next)]), 20, Side, Side);
        AssertRefused(sheets, "", "only lines are analysed");
    }

    private static void AssertExponents(JsonNode clean, JsonNode found) =>
        AssertSame(clean, found, "growth_exponent", "roughness_exponent", "skewness");
}
