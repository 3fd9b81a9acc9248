using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Nasch.Models;
using Nasch.Reports.Documents;
using Nasch.Reports.Pages;
using Nasch.Reports.Tests.Support;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Reports.Tests;

public class StudyReportTests
{
    private static readonly PointResult Full = Synthetic.Kpz();
    private static readonly Lazy<Dictionary<string, byte[]>> FullReport = new(() => Write([Full]));

    [Fact]
    public void Write_OnePoint_SavesEachFigureInFourFormats() => Assert.Equivalent(
        (from name in new[] { "structure", "current", "kappa", "convergence", "spacetime" }
         from extension in new[] { "svg", "png", "pdf", "json" }
         select Path.Combine("figures", $"{name}.{extension}")).Append("report.html").ToArray(),
        FullReport.Value.Keys.ToArray(),
        strict: true);

    [Fact]
    public void Write_OnePoint_LeadsWithTheVerdictAndEndsWithTheCommand()
    {
        string[] parts =
        [
            "Verdict: kpz", Full.Reasons[0], Full.Reasons[2], Full.Warnings[0], "Collapses", "0.0524(8)", "1.1504",
            "1.530(20)", "400 to 1600", "Sizes of the run", "Space-time picture", Synthetic.Context.Command,
        ];
        int[] places = [.. parts.Select(part => Html(FullReport.Value).IndexOf(part, StringComparison.Ordinal))];

        Assert.DoesNotContain(-1, places);
        Assert.Equal(places.Order(), places);
    }

    [Fact]
    public void Write_OnePoint_RefersToNothingOutsideItsFolder()
    {
        string html = Html(FullReport.Value);
        string[] targets = [.. Regex.Matches(html, "(?:src|href)=\"([^\"]*)").Select(match => match.Groups[1].Value)];

        Assert.NotEmpty(targets);
        Assert.All(targets.Where(target => !target.StartsWith("data:", StringComparison.Ordinal)),
            link => Assert.Contains(link.Replace('/', Path.DirectorySeparatorChar), FullReport.Value.Keys));
        Assert.DoesNotMatch(@"<script|@import|url\(|https?://", html);
    }

    [Fact]
    public void Write_OtherLocale_GivesTheSameBytes()
    {
        var expected = FullReport.Value;
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NumberGroupSeparator) = (",", ".");
        odd.NumberFormat.NegativeSign = "~";
        CultureInfo usual = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = odd;
        try
        {
            Assert.All(Write([Full]), file => Assert.True(file.Value.SequenceEqual(expected[file.Key]), file.Key));
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    [Fact]
    public void Write_MarkupInUsersText_StaysText()
    {
        const string text = "<b>x_{1} & \"y\"</b>";
        var point = new PointResult(new Model()) { Warnings = [text] }
            .With(KpzResult.Unmeasured.Judged(Verdict.NotKpz, text));

        string html = Html(Write([point], new ReportContext(text, text, text, text)));

        Assert.DoesNotContain("<b>", html);
        Assert.Equal(7, html.Split("&lt;b&gt;x_{1} &amp; &quot;y&quot;&lt;/b&gt;").Length - 1);
    }

    [Theory]
    [InlineData(double.NaN, double.NaN)]
    [InlineData(0, double.NaN)]
    [InlineData(-1, double.PositiveInfinity)]
    public void Write_UndefinedEstimates_ShowsNoNaN(double value, double error)
    {
        var odd = new Estimate(value, error);
        CurvePoint[] curve = [new(1, odd, double.NaN), new(double.NaN, odd, double.NaN)];
        var files = Write([new PointResult(new Model()).With(KpzResult.Unmeasured with
        {
            Hydro = new Coefficients { Kappa = odd, E = odd, KappaByCutoff = curve },
            Structure = [new StructureResult { Time = 1, Collapse = curve, Distance = odd, Peak = odd }],
            Current = [new CurrentResult { Time = 1, Variance = odd }],
        })]);

        Assert.Contains("<td>—</td>", Html(files));
        Assert.DoesNotContain("NaN", Regex.Replace(Html(files), "base64,[^\"]*", ""));
        Assert.All(files.Where(file => Path.GetExtension(file.Key) == ".svg"),
            file => Assert.DoesNotMatch("(?i)nan|inf", Encoding.UTF8.GetString(file.Value)));
    }

    [Fact]
    public void Write_Sweep_DrawsTheCoefficients() => Assert.Contains(
        Path.Combine("figures", "sweep.pdf"),
        Write([Synthetic.Hydro(1, 0.2), new PointResult(new Model { Vmax = 1, Density = 0 })]).Keys);

    [Fact]
    public void Write_NoPoints_SaysSo() => Assert.Contains("No point has finished", Html(Write([])));

    [Fact]
    public void Render_FigureThatCannotBeDrawn_CostsThatFigureAlone()
    {
        Page page = StudyReport.Compose([Synthetic.Hydro(1, 0.2), Synthetic.Hydro(1, 0.4)], Synthetic.Context);
        FigureBlock good = page.Blocks.OfType<FigureBlock>().First();
        FigureBlock bad = good with { Figure = good.Figure with { Name = "empty", Panels = [] } };

        Rendered rendered = (page with { Blocks = [bad, good] }).Render();

        Assert.StartsWith("empty: ", Assert.Single(rendered.Failures));
        Assert.Equal(5, rendered.Files.Count);
        Assert.Contains("The figure empty could not be drawn", Encoding.UTF8.GetString(rendered.Files[^1].Bytes));
    }

    [Theory]
    [InlineData(Verdict.NotApplicable, "not-applicable")]
    [InlineData(Verdict.PreAsymptotic, "pre-asymptotic")]
    [InlineData(Verdict.NotKpz, "not-kpz")]
    [InlineData(Verdict.Inconclusive, "inconclusive")]
    public void Compose_NoCurves_GivesTheVerdictAndNoCollapse(Verdict verdict, string word)
    {
        PointResult point = new(new Model()) { Part = KpzResult.Unmeasured.Judged(verdict, "So it is.") };
        var blocks = StudyReport.Compose([point], Synthetic.Context).Blocks;

        Assert.Equal($"Verdict: {word}", Assert.Single(blocks.OfType<Notice>()).Title);
        Assert.Empty(blocks.OfType<FigureBlock>());
    }

    [Fact]
    public void Compose_CoefficientsAlone_HasExactValuesAndNoVerdict()
    {
        var blocks = StudyReport.Compose([Synthetic.Hydro(1, 0.5)], Synthetic.Context).Blocks;

        Assert.Empty(blocks.OfType<Notice>());
        Assert.Equal("0.25", Assert.Single(blocks.OfType<Table>()).Rows[0][2]);
    }

    private static string Html(Dictionary<string, byte[]> files) =>
        Encoding.UTF8.GetString(files["report.html"]);

    private static Dictionary<string, byte[]> Write(PointResult[] points, ReportContext? context = null)
    {
        Rendered rendered = StudyReport.Compose(points, context ?? Synthetic.Context).Render();
        Assert.Empty(rendered.Failures);
        return rendered.Files.ToDictionary(
            file => file.Path.Replace('/', Path.DirectorySeparatorChar), file => file.Bytes);
    }
}
