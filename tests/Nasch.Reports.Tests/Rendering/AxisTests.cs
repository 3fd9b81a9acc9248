using Nasch.Reports.Figures;
using Nasch.Reports.Rendering;

namespace Nasch.Reports.Tests.Rendering;

public class AxisTests
{
    [Theory]
    [InlineData(false, -1, 1, "−1.0 −0.5 0.0 0.5 1.0")]
    [InlineData(false, 0, 4e-5, "0 1×10^{−5} 2×10^{−5} 3×10^{−5} 4×10^{−5}")]
    [InlineData(true, 5e-4, 1, "10^{−3} 10^{−2} 10^{−1} 10^{0}")]
    [InlineData(true, 90, 1800, "100 200 500 1000")]
    [InlineData(true, 1e-12, 1, "10^{−12} 10^{−10} 10^{−8} 10^{−6} 10^{−4} 10^{−2} 10^{0}")]
    public void Ticks_Range_HasRoundLabels(bool log, double min, double max, string expected)
    {
        Tick[] ticks = Ticks.Along(Scale.Fit(new Axis("") { Log = log, Min = min, Max = max }, []), most: 6);
        Assert.Equal(expected, string.Join(' ', ticks.Select(tick => tick.Label).OfType<string>()));
    }

    [Fact]
    public void Ticks_AnyData_GiveDistinctLabelsInsideTheAxis()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 500; trial++)
        {
            bool log = trial % 2 == 0;
            double start = (24 * random.NextDouble()) - 12, spread = (20 * random.NextDouble()) - 12;
            double low = Math.Pow(10, start);
            var scale = Scale.Fit(new Axis("") { Log = log }, [low, low * (1 + Math.Pow(10, spread))]);
            Tick[] ticks = Ticks.Along(scale, most: 7);
            string[] labels = [.. ticks.Select(tick => tick.Label).OfType<string>()];

            Assert.InRange(labels.Length, 2, 9);
            Assert.Distinct(labels);
            Assert.All(ticks, tick => Assert.InRange(scale.Place(tick.Value), -1e-3, 1 + 1e-3));
        }
    }

    [Fact]
    public void Extent_UnusableDataAndTails_DoNotSetLimits()
    {
        Points points = new([new(1, 1), new(2, 10), new(50, -1), new(60, double.NaN)]);
        Line tail = Line.Of(x => Math.Exp(-x), 0, 99) with { SetsLimits = false };

        var (x, y) = Extent.Of(new Panel(new Axis("x"), new Axis("y") { Log = true }, [points, tail]));

        Assert.Equal([0.95, 2.05, -0.05, 1.05], new[] { x.Low, x.High, y.Low, y.High }.Select(v => Math.Round(v, 9)));
    }
}
