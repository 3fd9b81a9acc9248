using MathNet.Numerics.Distributions;
using Nasch.Studies;

namespace Nasch.Tests.Studies.Samples;

/// <summary>Series whose values follow a shape: a Gaussian AR(1) series, bent by a table of quantiles.</summary>
internal sealed class Drawn
{
    private const double Reach = 6, Step = 0.01;

    private readonly double[] bent;

    public Drawn(string name)
    {
        Shape = Shape.All.Single(shape => shape.Name == name);
        bent = [.. Enumerable.Range(0, (int)(2 * Reach / Step) + 2)
            .Select(i => Quantile(Normal.CDF(0, 1, (i * Step) - Reach)))];
    }

    public Shape Shape { get; }

    /// <summary>Mean 100 and standard deviation 3, rounded to the spacing unless that is 0.</summary>
    public double[] Series(int seed, int count, double memory = 0, double spacing = 0)
    {
        var random = new Random(seed);
        double[] values = new double[count];
        Normal.Samples(random, values, 0, 1);
        double state = Normal.Sample(random, 0, 1);
        for (int i = 0; i < count; i++)
        {
            state = (memory * state) + (Math.Sqrt(1 - (memory * memory)) * values[i]);
            double place = (Math.Clamp(state, -Reach, Reach) + Reach) / Step;
            double value = 100 + (3 * double.Lerp(bent[(int)place], bent[(int)place + 1], place % 1));
            values[i] = spacing == 0 ? value : spacing * Math.Round(value / spacing);
        }

        return values;
    }

    private double Quantile(double probability)
    {
        double z = 0;
        for (double step = 16; step > 1e-9; step /= 2)
            z += Shape.Cdf(z) < probability ? step : -step;
        return z;
    }
}
