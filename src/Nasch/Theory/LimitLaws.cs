namespace Nasch.Theory;

/// <summary>The laws that a study's collapses should tend to.</summary>
/// <param name="Name">The current's law as readers know it.</param>
/// <param name="Current">χ is <paramref name="Scale"/> times a variable of this law.</param>
/// <param name="Scale">See <paramref name="Current"/>.</param>
/// <param name="Structure">The shape of S, where the state is stationary and S is measured.</param>
/// <param name="Z">The dynamical exponent.</param>
internal sealed record LimitLaws(string Name, Law Current, double Scale, Law? Structure, double Z)
{
    public static LimitLaws Stationary { get; } = new("Baik-Rains", Law.BaikRains, 1, Law.FKpz, 1.5);

    public static LimitLaws Flat { get; } = new("Tracy-Widom GOE", Law.Goe, 1 / Math.Cbrt(4), null, 1.5)
    {
        Covariance = AiryLaw.Flat,
    };

    public static LimitLaws Step { get; } = new("Tracy-Widom GUE", Law.Gue, 1, null, 1.5)
    {
        Covariance = AiryLaw.Curved,
    };

    public static LimitLaws EmptyRoad { get; } = new("Tracy-Widom GSE", Law.Gse, 1, null, 1.5);

    public static LimitLaws Diffusive { get; } = new("Gaussian", Law.Gaussian, 1, Law.Gaussian, 2);

    /// <summary>That of χ at two places, after a start that is not stationary.</summary>
    public AiryLaw? Covariance { get; private init; }

    public double Mean => Math.Round(Scale * Current.Mean, 12);

    public double Variance => Scale * Scale * Current.Variance;

    public double Skewness => Math.Round(Current.Skewness, 12);

    public double Kurtosis => Math.Round(Current.Kurtosis, 12);

    public double Pdf(double chi) => Current.Pdf(chi / Scale) / Scale;

    public double Cdf(double chi) => Current.Cdf(chi / Scale);
}
