using Nasch.Estimators;
using Nasch.Results;
using Nasch.Studies;

namespace Nasch.Tests.Statistics;

public class TopFitTests
{
    /// <summary>A kink is the worst that a concave flow can do to a parabola.</summary>
    [Fact]
    public void OfSweep_AnyConcaveFlowOnAnyGrid_CoversItsTopWithinTwoErrors()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            double top = 0.3 + (0.3 * random.NextDouble()), power = 1 + (trial % 2), rise = 1 + (trial % 5);
            double Flow(double x) => 0.5 - ((x < top ? rise : 1) * Math.Pow(Math.Abs(x - top), power));
            FlowTop found = TopFit.OfSweep(Enumerable.Range(0, 10).Select(i => (i + (random.NextDouble() / 2)) / 10)
                .Select(x => new CurvePoint(x, new(Flow(x), 1e-9), double.NaN)));
            Assert.Equal(0.5, found.Flow.Value, 2 * found.Flow.Error);
            Assert.Equal(top, found.Density.Value, 2 * found.Density.Error);
        }
    }

    [Theory]
    [InlineData(0.1, 0.2, 0.3)]
    [InlineData(0.1, 0.301, 0.3)]
    public void OfSweep_ThatDoesNotClearlyFallAgain_HasNoTop(params double[] flows) =>
        Assert.Null(TopFit.OfSweep(flows.Select((flow, i) => new CurvePoint(i, new(flow, 0.001), double.NaN))));
}
