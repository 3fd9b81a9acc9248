using MathNet.Numerics;
using MathNet.Numerics.RootFinding;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Surfaces;

/// <summary>
/// Sets the covariance of a growing surface against an Airy process. A file tells neither Γ nor E, so two measured
/// numbers stand in for them: the covariance of neighbours, and the distance ξ at which it has fallen to half. The
/// curve meets the law there by construction, and its shape is the test.
/// </summary>
/// <param name="time">The sums of one time.</param>
/// <param name="distances">In places.</param>
/// <param name="row">The places whose mean was taken out of each row, or infinity if none was.</param>
internal sealed class HeightCovariance(TimeSums time, int[] distances, double row)
{
    // Below this many distances of neighbours, ξ feels the lattice.
    private const double ShortestLength = 4;
    private const double LargestY = 3, EndOfLaws = 50;
    private const int Rounds = 6;

    /// <summary>The distance of neighbours, by its index. Some lattices couple only every second place.</summary>
    public int Nearest => At(0, 0) >= At(0, 1) ? 0 : 1;

    /// <summary>The covariance of heights so far apart, in one of the jackknife's means.</summary>
    public double At(int mean, int distance) => time.MomentsAt(mean).Variance - (time.Correlation(mean, distance) / 2);

    /// <summary>Null if ξ, which is given for each of the means, is too short or too long for the data.</summary>
    public CovarianceResult? Beside(AiryLaw law, double[] lengths)
    {
        if (!lengths.All(length => double.IsFinite(length) && length >= ShortestLength * distances[Nearest]))
            return null;
        return Scaled(law, lengths) with { Other = Scaled(law.Other, lengths) };
    }

    private CovarianceResult Scaled(AiryLaw law, double[] lengths)
    {
        // Taking out a row's own mean lowers every covariance by the variance of that mean.
        double area = 2 * Integrate.GaussLegendre(law.At, 0, EndOfLaws, 256);
        double Lost(double perPlace) => area / (perPlace * row);
        double PerPlace(double length)
        {
            double Where(double value) => Brent.FindRoot(y => law.At(y) - value, 0, EndOfLaws) / length;
            double perPlace = Where(law.At(0) / 2);
            for (int round = 0; round < Rounds; round++)
                perPlace = Where((law.At(perPlace * distances[Nearest]) + Math.Min(Lost(perPlace), law.At(0) / 2)) / 2);
            return perPlace;
        }

        double[] scales = Array.ConvertAll(lengths, PerPlace);
        double[] ys =
        [
            .. distances.TakeWhile((r, index) => r * scales[0] <= LargestY && double.IsFinite(At(0, index)))
                .Select(r => r * scales[0]),
        ];

        // An error of ξ moves a point sideways. It counts as far as that moves the point off the law.
        double[] Values(double scale, int mean)
        {
            double height = (law.At(scale * distances[Nearest]) - Lost(scale)) / At(mean, Nearest);
            double Sideways(int i) => law.At(ys[i]) - law.At(scale * distances[i]);
            return [.. ys.Select((_, i) => (height * At(mean, i)) + Lost(scale) + Sideways(i))];
        }

        Estimate[] values = Jackknife.CombineEach(scales.Select(Values));
        IEnumerable<CurvePoint> curve = ys.Zip(values, (y, value) => new CurvePoint(y, value, law.At(y)));
        return new(time.Time, law, [.. curve.Skip(Nearest)]);
    }
}
