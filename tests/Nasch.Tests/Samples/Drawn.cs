using MathNet.Numerics.Distributions;
using Nasch.Samples;

namespace Nasch.Tests.Samples;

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
            values[i] = state = (memory * state) + (Math.Sqrt(1 - (memory * memory)) * values[i]);
        return Bend(values, spacing);
    }

    /// <summary>As <see cref="Series"/>, with one memory down the columns and another along the rows.</summary>
    public SampleTable Table(int seed, int rows, int columns, double down, double along, double spacing = 0)
    {
        double[] cells = new double[rows * columns];
        Normal.Samples(new Random(seed), cells, 0, 1);
        foreach (int i in Enumerable.Range(0, cells.Length).Where(i => i % columns > 0))
            cells[i] = (along * cells[i - 1]) + (Math.Sqrt(1 - (along * along)) * cells[i]);
        for (int i = columns; i < cells.Length; i++)
            cells[i] = (down * cells[i - columns]) + (Math.Sqrt(1 - (down * down)) * cells[i]);
        return new(Bend(cells, spacing), columns);
    }

    private double[] Bend(double[] normal, double spacing) => Array.ConvertAll(normal, state =>
    {
        double place = (Math.Clamp(state, -Reach, Reach) + Reach) / Step;
        double value = 100 + (3 * double.Lerp(bent[(int)place], bent[(int)place + 1], place % 1));
        return spacing == 0 ? value : spacing * Math.Round(value / spacing);
    });

    private double Quantile(double probability)
    {
        double z = 0;
        for (double step = 16; step > 1e-9; step /= 2)
            z += Shape.Cdf(z) < probability ? step : -step;
        return z;
    }
}
