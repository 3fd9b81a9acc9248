namespace Nasch.Theory;

/// <summary>The limit of Cov(χ(0), χ(y)) after a start, with y as in f_KPZ.</summary>
/// <param name="Key">Its name in files.</param>
/// <param name="Name">The process, as readers know it.</param>
/// <param name="At">The covariance at a distance y.</param>
internal sealed record AiryLaw(string Key, string Name, Func<double, double> At)
{
    public static AiryLaw Flat { get; } =
        new("airy1", "Airy₁", y => Math.Cbrt(4) * AiryCovariance.One(y / Math.Cbrt(4)));

    public static AiryLaw Curved { get; } = new("airy2", "Airy₂", AiryCovariance.Two);

    public AiryLaw Other => this == Flat ? Curved : Flat;
}
