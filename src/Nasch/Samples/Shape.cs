using Nasch.Theory;

namespace Nasch.Samples;

/// <summary>A law, or its mirror image, shifted and scaled to mean 0 and variance 1.</summary>
internal sealed class Shape
{
    private readonly Law law;
    private readonly double scale;

    private Shape(Law law, string label, bool mirrored)
    {
        this.law = law;
        scale = (mirrored ? -1 : 1) * Math.Sqrt(law.Variance);
        Mirrored = mirrored;
        Label = mirrored ? $"mirrored {label}" : label;
    }

    public static Shape Gaussian { get; } = new(Law.Gaussian, "Gaussian", mirrored: false);

    /// <summary>In order of falling skewness.</summary>
    public static IReadOnlyList<Shape> All { get; } =
    [
        new(Law.BaikRains, "Baik-Rains", mirrored: false),
        new(Law.Goe, "GOE", mirrored: false),
        new(Law.Gue, "GUE", mirrored: false),
        new(Law.Gse, "GSE", mirrored: false),
        Gaussian,
        new(Law.Gse, "GSE", mirrored: true),
        new(Law.Gue, "GUE", mirrored: true),
        new(Law.Goe, "GOE", mirrored: true),
        new(Law.BaikRains, "Baik-Rains", mirrored: true),
    ];

    public string LawName => law.Name;

    /// <summary>The name in files.</summary>
    public string Name => Mirrored ? $"mirrored-{law.Name}" : law.Name;

    /// <summary>The name in sentences.</summary>
    public string Label { get; }

    public bool Mirrored { get; }

    // Rounded to the tables' accuracy, so that the Gaussian's are 0.
    public double Skewness => Math.Round(Math.Sign(scale) * law.Skewness, 10) + 0.0;

    public double Kurtosis => Math.Round(law.Kurtosis, 10) + 0.0;

    public double Pdf(double z) => Math.Abs(scale) * law.Pdf(law.Mean + (scale * z));

    public double Cdf(double z) => Mirrored ? 1 - law.Cdf(law.Mean + (scale * z)) : law.Cdf(law.Mean + (scale * z));
}
