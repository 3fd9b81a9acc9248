using System.Numerics;
using MathNet.Numerics.Distributions;
using Nasch.Randomness;
using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Samples;

/// <summary>
/// Tests samples against a shape by the gaps between their distribution functions at a set of cuts c, weighted as
/// Anderson and Darling do. A sample z adds 1[z &lt; c] − F(c) + f(c) (z + c (z² − 1) / 2) to a gap, where the last
/// term is its pull on the fitted mean and variance. If the shape is right, the blocks' sums of these are independent
/// and centred, so flipping their signs at random draws from the distance's own distribution, correlations included.
/// </summary>
internal sealed class ShapeTest
{
    /// <summary>A shape is rejected at a p-value up to this.</summary>
    public const double Level = 0.01;

    /// <summary>The chance of a rejection that <see cref="SamplesToReject"/> aims at.</summary>
    public const double Power = 0.9;

    private const int Draws = 1999, FewestCuts = 7, MostCuts = 64;

    private readonly Shape shape;
    private readonly long count;
    private readonly double[] cuts, weights, gaps, drawn;
    private readonly double[][] shares;

    public ShapeTest(StandardSamples samples, Shape shape, int draws = Draws)
    {
        (this.shape, count, cuts) = (shape, samples.Count, CutsFor(samples));
        double[] cdf = [.. cuts.Select(shape.Cdf)], pdf = [.. cuts.Select(shape.Pdf)];
        weights = [.. cuts.Select(Shape.Gaussian.Cdf).Select(f => 1 / (4 * f * (1 - f) * cuts.Length))];

        double square = 1 + (samples.Rounding * samples.Rounding / 12);
        shares = [.. samples.WeightBelow(cuts).Zip(samples.PowerSums(), Share)];
        gaps = [.. cuts.Select((_, k) => shares.Sum(share => share[k]))];
        Distance = Norm(gaps);
        drawn = Draw(draws);
        PValue = (1.0 + drawn.Count(distance => distance >= Distance)) / (draws + 1);

        double[] Share(double[] below, double[] sums) => [.. cuts.Select((cut, k) =>
        {
            double pull = sums[1] + (cut * (sums[2] - (sums[0] * square)) / 2);
            return (below[k] - (sums[0] * cdf[k]) + (pdf[k] * pull)) / samples.TotalWeight;
        })];
    }

    /// <summary>The root mean square of the gaps, each over 2 √(Φ (1 − Φ)) at its cut.</summary>
    public double Distance { get; }

    /// <summary>The chance of so large a distance if the samples follow the shape.</summary>
    public double PValue { get; }

    /// <summary>The measured distribution function less the shape's.</summary>
    public IEnumerable<CurvePoint> Gaps => cuts.Select((cut, k) =>
        new CurvePoint(cut, new Estimate(gaps[k], Scatter([.. shares.Select(share => share[k])])), 0));

    /// <summary>
    /// How many samples like these it takes to reject the shape, if they follow <paramref name="truth"/>.
    /// </summary>
    public double SamplesToReject(Shape truth)
    {
        double[] signal = [.. cuts.Select(cut => truth.Cdf(cut) - shape.Cdf(cut))];
        double size = Norm(signal), critical = drawn[(int)((1 - Level) * drawn.Length)];
        double noise = Scatter([.. shares.Select(share => Dot(share, signal) / size)]);

        // Noise across the signal adds to the distance too, and does part of the work.
        double across = Math.Max(0, drawn.Average(distance => distance * distance) - (noise * noise));
        double needed = Math.Sqrt(Math.Max(0, (critical * critical) - across)) + (Normal.InvCDF(0, 1, Power) * noise);
        return count * Math.Pow(needed / size, 2);
    }

    // The same for every shape, so that distances compare. On a lattice only places between its points are fair.
    private static double[] CutsFor(StandardSamples samples)
    {
        int wanted = (int)Math.Clamp(samples.EvenCount / 4, FewestCuts, MostCuts);
        return [.. Enumerable.Range(0, wanted).Select(k => Normal.InvCDF(0, 1, (k + 0.5) / wanted))
            .Select(cut => samples.Lattice?.Between(cut) ?? cut).Distinct()];
    }

    // The standard error of the parts' sum.
    private static double Scatter(double[] parts) =>
        MathNet.Numerics.Statistics.ArrayStatistics.StandardDeviation(parts) * Math.Sqrt(parts.Length);

    private static void AddTo(double[] sum, double[] share, double sign)
    {
        int k = 0;
        for (; k <= sum.Length - Vector<double>.Count; k += Vector<double>.Count)
            (new Vector<double>(sum, k) + (sign * new Vector<double>(share, k))).CopyTo(sum, k);
        for (; k < sum.Length; k++)
            sum[k] += sign * share[k];
    }

    private double[] Draw(int draws)
    {
        var random = new RandomStream(StreamKey.Of(1, "samples/signs"));
        double[] distances = new double[draws], sum = new double[cuts.Length];
        for (int draw = 0; draw < draws; draw++)
        {
            Array.Clear(sum);
            foreach (double[] share in shares)
                AddTo(sum, share, (2 * random.NextBelow(2)) - 1);
            distances[draw] = Norm(sum);
        }

        Array.Sort(distances);
        return distances;
    }

    private double Norm(double[] gap) => Math.Sqrt(Dot(gap, gap));

    private double Dot(double[] one, double[] other)
    {
        double total = 0;
        for (int k = 0; k < weights.Length; k++)
            total += weights[k] * one[k] * other[k];
        return total;
    }
}
