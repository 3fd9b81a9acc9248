using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;
using Nasch.Reports.Content;
using Nasch.Reports.Documents;
using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Reports.Tests.Support;

namespace Nasch.Reports.Tests.Content;

public class LegibilityTests
{
    private static readonly Axis Unit = new("x") { Min = 0, Max = 1 };

    [Fact]
    public void Finished_SeriesOfOneColourAndPlace_AreToldApartAndLoseNoPoint()
    {
        Datum[] data = [.. Enumerable.Range(0, 200).Select(i => new Datum(i / 200.0, 0.5, 0.1))];
        Mark[] marks = [.. "abc".Select(name => new Points(data).As($"{name}", Style.Series(0)))];

        FigureBlock shown = new FigureBlock("f", [new(Unit, Unit, marks)], "Data.").Finished();

        Points[] points = [.. shown.Figure.Panels[0].Marks.Cast<Points>()];
        Points[] marked = Array.FindAll(points, one => one.Style.Marker != Marker.Dot);
        double[] places = [.. marked.SelectMany(one => one.Data).Select(at => at.X).Order()];
        Assert.Equal(3, points.DistinctBy(one => one.Style.Colour).Count());
        Assert.Equal(600, points.Sum(one => one.Data.Count));
        Assert.All(marked, one => Assert.True(one.Data.Count > 3));
        Assert.All(places.Zip(places.Skip(1), (a, b) => b - a), gap => Assert.True(gap > 0.02));
        Assert.Contains("Bars reach one standard error", shown.Caption);
    }

    [Fact]
    public void Report_EveryFigure_HasAColourForEachSeriesAndSaysWhatItsBarsAre() => Assert.All(
        StudyReport.Figures([Synthetic.Kpz()]).Concat(StudyReport.Figures([.. Enumerable.Range(1, 8)
            .SelectMany(vmax => new[] { Synthetic.Hydro(vmax, 0.1), Synthetic.Hydro(vmax, 0.2, 0.5) })])),
        block =>
        {
            Mark[] marks = [.. block.Figure.Panels.SelectMany(panel => panel.Marks)];
            Assert.Distinct(marks.Where(mark => mark.Label is not null && !mark.Style.Colour.IsNeutral)
                .DistinctBy(mark => mark.Label).Select(mark => mark.Style.Colour));
            Assert.Equal(marks.OfType<Points>().Any(), block.Caption.Contains("one standard error"));
        });

    [Fact]
    public void Residuals_OfAGaussianBesideAnotherLaw_VanishInTheSecondPanelAlone()
    {
        Datum[] data = [.. Enumerable.Range(-20, 41).Select(i => new Datum(i / 5.0, Normal.PDF(0.3, 0.7, i / 5.0)))];

        Panel[] panels = Residuals.Of(new("x"), "law", Residuals.Against([new Points(data)], x => Normal.PDF(0, 1, x)));

        double[] largest =
            [.. panels.Select(panel => panel.Marks.OfType<Points>().Single().Data.Max(at => Math.Abs(at.Y)))];
        Assert.Equal(data.Max(at => Math.Abs(at.Y - Normal.PDF(0, 1, at.X))), largest[0]);
        Assert.InRange(largest[1], 0, 1e-3);
        Assert.Equal(panels[0].Y.Max, panels[1].Y.Max);
    }

    [Fact]
    public void Json_HoldsTheDataAndNullForWhatIsMissing()
    {
        Points points = new([new(0.25, 0.5), new(0.75, double.NaN, 1)]);
        var block = new FigureBlock("f", [new(Unit, Unit, [points])], "");
        JsonNode mark = FigureJson.Of(block)["panels"][0]["marks"][0];
        Assert.Equal(
            ("points", "[0.25,0.75]", "[0.5,null]", "[null,1]"),
            ((string)mark["kind"], mark["x"].ToJsonString(), mark["y"].ToJsonString(), mark["error"].ToJsonString()));
    }
}
