using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using Nasch.Statistics;

namespace Nasch.Paper;

/// <summary>A linear law for the skew, fitted to some models. It predicts others with nothing refitted.</summary>
internal sealed class SkewLaw
{
    private readonly Matrix<double> covariance;
    private readonly Vector<double> weights;

    /// <summary>Fits the weights of a and b, within the combinations of them that are given as columns.</summary>
    private SkewLaw(IReadOnlyList<EarlySkew> fitted, double[,] combinations)
    {
        Matrix<double> basis = Matrix<double>.Build.DenseOfArray(combinations);
        Matrix<double> design =
            Matrix<double>.Build.DenseOfRowVectors(fitted.Select(skew => Numbers(skew) / skew.Amplitude.Error)) * basis;
        Vector<double> data =
            Vector<double>.Build.DenseOfEnumerable(fitted.Select(skew => skew.Amplitude.Value / skew.Amplitude.Error));
        Matrix<double> spread = design.TransposeThisAndMultiply(design).Inverse();
        weights = basis * spread * design.TransposeThisAndMultiply(data);
        covariance = basis * spread * basis.Transpose();
    }

    public Estimate WeightOfA => Combination(1, 0);

    public Estimate WeightOfB => Combination(0, 1);

    /// <summary>How far the weight of b is from half that of a, which is what one number would make it.</summary>
    public Estimate Imbalance => Combination(-0.5, 1);

    /// <summary>The skew as a multiple of a + b/2, which is E′/E.</summary>
    public static SkewLaw OfOneNumber(IReadOnlyList<EarlySkew> fitted) => new(fitted, new[,] { { 1 }, { 0.5 } });

    public static SkewLaw OfTwoNumbers(IReadOnlyList<EarlySkew> fitted) => new(fitted, new[,] { { 1.0, 0 }, { 0, 1 } });

    /// <summary>The amplitude, with the errors of the law and of the model's own a and b.</summary>
    public Estimate Predict(EarlySkew skew) => Combination(skew.A.Value, skew.B.Value).Widened(OwnError(skew));

    /// <summary>
    /// χ² of other models' amplitudes, times a factor, against the law, and the chance of one as large. They all
    /// share the error of the law.
    /// </summary>
    public (double ChiSquared, double Chance) Test(IReadOnlyList<EarlySkew> others, double factor = 1)
    {
        Matrix<double> numbers = Matrix<double>.Build.DenseOfRowVectors(others.Select(Numbers));
        Vector<double> misses = (numbers * weights)
            - Vector<double>.Build.DenseOfEnumerable(others.Select(skew => factor * skew.Amplitude.Value));
        double[] own = [.. others.Select(skew => Math.Pow((factor * skew.Amplitude).Widened(OwnError(skew)).Error, 2))];
        Matrix<double> spread =
            (numbers * covariance * numbers.Transpose()) + Matrix<double>.Build.DenseOfDiagonalArray(own);
        double sum = misses * spread.Solve(misses);
        return (sum, 1 - ChiSquared.CDF(others.Count, sum));
    }

    private static Vector<double> Numbers(EarlySkew skew) => Vector<double>.Build.Dense([skew.A.Value, skew.B.Value]);

    private double OwnError(EarlySkew skew) => double.Hypot(weights[0] * skew.A.Error, weights[1] * skew.B.Error);

    private Estimate Combination(double a, double b)
    {
        Vector<double> factors = Vector<double>.Build.Dense([a, b]);
        return new(factors * weights, Math.Sqrt(Math.Max(factors * covariance * factors, 0)));
    }
}
