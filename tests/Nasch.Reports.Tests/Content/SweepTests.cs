using Nasch.Models;
using Nasch.Reports.Content;
using Nasch.Reports.Documents;
using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Reports.Tests.Support;
using Nasch.Results;
using Nasch.Studies;

namespace Nasch.Reports.Tests.Content;

public class SweepTests
{
    [Fact]
    public void PanelOf_DensitiesAtTwoSpeeds_HasSortedPointsAndOneExactCurve()
    {
        PointResult[] points =
            [.. from vmax in new[] { 1, 3 } from rho in new[] { 0.5, 0.1, 0.3 } select Synthetic.Hydro(vmax, rho)];

        Panel panel = new SweepFigures(new(points), PointKey.Density).PanelOf(Quantity.Flow);

        Points[] curves = [.. panel.Marks.OfType<Points>()];
        Assert.Equal(["v_{max}\u00A0=\u00A01", "v_{max}\u00A0=\u00A03"], curves.Select(curve => curve.Label));
        Assert.Equal([0.1, 0.3, 0.5], curves[0].Data.Select(at => at.X));
        Assert.Equal(points[0].Hydro.Flow.Error, curves[0].Data[2].Error);
        Assert.Equal(0.25, Assert.Single(panel.Marks.OfType<Line>(), line => line.Label == "exact").Data[2].Y);
    }

    [Fact]
    public void Swept_MoreProbabilitiesThanDensities_IsTheProbability()
    {
        var sweep = new Sweep(
            [.. from rho in new[] { 0.1, 0.2 } from p in new[] { 0.1, 0.2, 0.3 } select Synthetic.Hydro(2, rho, p)]);

        Assert.Equal("p", sweep.Swept.Symbol);
        Assert.Equal([3, 3], sweep.Curves().Select(curve => curve.Points.Length));
    }

    [Theory]
    [InlineData("10:10 20:20 30:30", "light_cycle", 1)]
    [InlineData("10:30 20:30 30:30", "light_green", 1)]
    [InlineData("10:30 20:20 30:10", "light_green", 1)]
    [InlineData("10:1 10:2 20:1 20:2 30:1 30:2", "light_green", 2)]
    public void Swept_GreensAndReds_IsWhatTellsThePointsApart(string lights, string swept, int curves)
    {
        static PointResult At(int[] steps) =>
            new(new()) { Site = new(100, new() { Lights = [new(50, steps[0], steps[1])] }) };
        Sweep sweep = new([.. lights.Split(' ').Select(light => At(Array.ConvertAll(light.Split(':'), int.Parse)))]);
        Assert.Equal((swept, curves), (sweep.Swept.Name, sweep.Curves().Length));
    }

    [Fact]
    public void Varied_RulesWithParametersOfTheirOwn_AreOnlyThoseThatAreSwept()
    {
        TextRule takayasu = Gallery.Find("takayasu");
        Sweep Of(params Rule[] rules) => new([.. rules.Select(rule => new PointResult(new() { Rule = rule }))]);
        Assert.Equal(
            ["takayasu", "brake-light"], Of(takayasu, Gallery.Find("brake-light")).Curves().Select(one => one.Label));
        Sweep swept = Of(Rule.Nasch, takayasu, takayasu.With("pt", 1));
        Assert.Equal(("pt", "Point 1: nasch"), (swept.Swept.Symbol, swept.Name(0)));
    }

    [Fact]
    public void Compose_ThousandPoints_DetailsTwelveAndLosesNoWarning()
    {
        PointResult full = Synthetic.Kpz();
        PointResult[] points = [.. Enumerable.Range(1, 1000).Select(number => full with
        {
            Part = full.Kpz.Judged(number is > 990 or 7 ? Verdict.NotKpz : Verdict.Kpz, [.. full.Reasons]),
            Warnings = number % 100 == 0 ? [$"Drift {number}."] : number is <= 3 or 7 ? ["Short ring."] : [],
        })];

        IReadOnlyList<Block> blocks = StudyReport.Compose(points, Synthetic.Context).Blocks;

        string[] figures = [.. blocks.OfType<FigureBlock>().Select(block => block.Figure.Name)];
        string[] remarks = [.. blocks.OfType<Notice>().SelectMany(notice => notice.Items)];
        Assert.Equal(1 + (12 * 5), figures.Length);
        Assert.Distinct(figures);
        Assert.Contains(blocks.OfType<Paragraph>(), text => text.Text.Contains("first 12 of the 1000 points"));
        Assert.Equal(1000, blocks.OfType<Table>().First().Rows.Count);
        Assert.Contains("not-kpz: 11 of 1000 points", remarks);
        Assert.Contains("Short ring. (Points 1–3, 7.)", remarks);
        Assert.Contains("Drift 1000. (Point 1000.)", remarks);
    }
}
