namespace Nasch.Theory;

/// <summary>The mean, variance, skewness and excess kurtosis of a law.</summary>
internal readonly record struct LawMoments(double Mean, double Variance, double Skewness, double Kurtosis)
{
    // The densities are analytic and vanish at both ends, so a plain sum on this grid is exact to rounding.
    private const double Step = 0.125;

    public static LawMoments Of(PiecewiseChebyshev logDensity)
    {
        double mean = MomentAbout(0, 1, logDensity);
        double variance = MomentAbout(mean, 2, logDensity);
        double skewness = MomentAbout(mean, 3, logDensity) / (variance * Math.Sqrt(variance));
        double kurtosis = MomentAbout(mean, 4, logDensity) / (variance * variance) - 3;
        return new(mean, variance, skewness, kurtosis);
    }

    private static double MomentAbout(double centre, int order, PiecewiseChebyshev logDensity)
    {
        double sum = 0;
        for (double x = logDensity.Start; x <= logDensity.End; x += Step)
            sum += Math.Pow(x - centre, order) * Math.Exp(logDensity.At(x));
        return sum * Step;
    }
}
