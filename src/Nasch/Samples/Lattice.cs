namespace Nasch.Samples;

/// <summary>Evenly spaced points that hold every sample, as counts and rounded values do.</summary>
internal sealed record Lattice(double Origin, double Spacing)
{
    // In standard deviations. Closer values differ by rounding noise, and a finer lattice has no effect.
    private const double Noise = 1e-5;

    // In spacings. Scaled counts are printed with few digits, which moves them a little.
    private const double Tolerance = 0.1;

    /// <summary>The lattice of sorted values of unit variance, or null if they have none.</summary>
    public static Lattice? Find(double[] sorted)
    {
        double[] gaps = [.. sorted.Zip(sorted.Skip(1), (low, high) => high - low).Where(gap => gap > Noise)];
        if (gaps.Length == 0)
            return null;
        double smallest = gaps.Min(), typical = gaps.Where(gap => gap < 1.5 * smallest).Average();
        double spacing = (sorted[^1] - sorted[0]) / gaps.Sum(gap => Math.Round(gap / typical));
        var lattice = new Lattice(sorted[0], spacing);
        return sorted.All(value => Math.Abs(Math.IEEERemainder(value - lattice.Origin, spacing)) < Tolerance * spacing)
            ? lattice
            : null;
    }

    /// <summary>The nearest place that lies half way between two points.</summary>
    public double Between(double value) => Origin + ((Math.Floor((value - Origin) / Spacing) + 0.5) * Spacing);
}
