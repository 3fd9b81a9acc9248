using Nasch.Statistics;
using Nasch.Theory;

namespace Nasch.Surfaces;

/// <summary>
/// Which classes of growth the data exclude. It names one only if it fits and both others are excluded.
/// </summary>
internal sealed class SurfaceVerdict
{
    public const string Inconclusive = "inconclusive", NoneOfThem = "none";

    private const double Errors = 3;

    // Precise data miss by a little, whatever the fit. A miss counts beyond this, which is far short of the next class.
    private const double ExponentAllowance = 0.01, RoughnessAllowance = 0.1, SkewnessAllowance = 0.05;

    private static readonly GrowthClass Kpz =
        new("kpz", "KPZ", 1.0 / 3, 0.5, (Law.Gue.Skewness, Law.BaikRains.Skewness));

    private static readonly GrowthClass[] Classes =
    [
        Kpz,
        new("edwards-wilkinson", "Edwards-Wilkinson", 0.25, 0.5, default),
        new("random-deposition", "random deposition", 0.5, 0, default),
    ];

    public SurfaceVerdict(GrowthAnalysis found)
    {
        Dictionary<GrowthClass, string[]> against =
            Classes.ToDictionary(kind => kind, kind => found.Warnings is [] ? Against(kind, found).ToArray() : []);
        GrowthClass[] left = Array.FindAll(Classes, kind => against[kind] is []);
        Compatible = Array.ConvertAll(left, kind => kind.Key);
        bool drifts = found.Growth.Drifts;

        // Surfaces cross over to KPZ, and not from it. So only a drift that way speaks against naming a class.
        bool LeadsToKpz(GrowthClass kind) =>
            drifts
            && Math.Sign(Kpz.Growth - kind.Growth) * (found.Growth.Limit.Value - kind.Growth) > ExponentAllowance;

        // KPZ may also be left only because β is far too high for Edwards-Wilkinson, as in a jam. That shows nothing.
        bool Overshoots(GrowthClass kind) =>
            drifts && kind == Kpz && found.Growth.Limit.Value > (kind.Growth + 0.5) / 2;
        bool isNamed = left is [var only] && found.Growth.IsFitted && !LeadsToKpz(only) && !Overshoots(only);
        Word = isNamed ? left[0].Key : left is [] && found.Growth.IsFitted && !drifts ? NoneOfThem : Inconclusive;
        string conclusion = isNamed ? $"The data fit {left[0].Name}, and exclude the other two classes."
            : Word == NoneOfThem ? "The data fit none of KPZ, Edwards-Wilkinson and random deposition."
            : found.Warnings is not [] ? "These data can neither name a class nor exclude one."
            : left.Length > 1 ? $"The data cannot tell {string.Join(" and ", left.Select(kind => kind.Name))} apart."
            : "The data do not show a limit yet.";
        Reasons =
        [
            conclusion,
            .. found.Warnings,
            .. Limitations(found),
            .. Classes.Except(left)
                .Select(kind => $"They exclude {kind.Name}: {string.Join(", and ", against[kind])}."),
        ];
    }

    public static IReadOnlyList<string> Names { get; } = Array.ConvertAll(Classes, kind => kind.Name);

    public string Word { get; }

    /// <summary>The classes that are not excluded.</summary>
    public IReadOnlyList<string> Compatible { get; }

    /// <summary>Sentences, the conclusion first.</summary>
    public IReadOnlyList<string> Reasons { get; }

    /// <summary>Each limit, with what each class has for it.</summary>
    public static (string Name, Exponent Found, string[] Expected)[] Table(GrowthAnalysis found) =>
    [
        ("growth exponent β", found.Growth, ["1/3", "1/4", "1/2"]),
        ("roughness exponent α", found.Roughness, ["1/2", "1/2", "0"]),
        ("dynamical exponent z", found.Z, ["3/2", "2", "none"]),
        ("skewness", found.Skewness, [Words.Of($"±{Kpz.Skewness.Least:F2} to {Kpz.Skewness.Most:F2}"), "0", "0"]),
    ];

    private static IEnumerable<string> Limitations(GrowthAnalysis found)
    {
        if (found is SurfaceAnalysis { Data.HasTime: false })
        {
            yield return "One time gives α and the law of the heights. A class also takes β, and so several times.";
            yield break;
        }

        if (found is SurfaceAnalysis { Curved.IsOfEnsemble: false, Warnings: [] })
        {
            yield return Words.Of($"With under {CurvedMean.FewestRealisations} realisations, a curved mean shape ")
                + "cannot be told from the long waves of the surface, so they give α alone.";
            yield break;
        }

        if (!found.Growth.IsFitted && found is not SurfaceAnalysis { Warnings: not [] })
            yield return "The growth exponent needs times that span a factor of 16 before the surface feels its ends.";
        if (found.Growth.Drifts)
            yield return "The growth exponent is still drifting, so longer times may move it by more than its error.";
        if (found.Saturates)
        {
            double last = found.LastTime;
            yield return (double.IsNaN(last) ? "From the first time on" : Words.Of($"After t = {last:G4}"))
                + ", correlations are too long for these rows. Longer rows or more realisations reach further.";
        }
    }

    private static IEnumerable<string> Against(GrowthClass kind, GrowthAnalysis found)
    {
        static bool Misses(Estimate limit, double miss, double allowance) => miss > allowance + (Errors * limit.Error);
        (Estimate growth, Estimate roughness, Estimate skewness) =
            (found.Growth.Limit, found.Roughness.Limit, found.Skewness.Limit);
        if (Misses(growth, Math.Abs(growth.Value - kind.Growth), ExponentAllowance))
            yield return Words.Of($"β tends to {growth}, not {kind.Growth:0.###}");

        // Overhangs and noise of the measurement lower α at all distances in reach, so a low one needs more to count.
        double excess = roughness.Value - kind.Roughness;
        if (Misses(roughness, found.HasCorrelations ? excess : Math.Abs(excess), RoughnessAllowance))
            yield return Words.Of($"α tends to {roughness}, not {kind.Roughness}");
        else if (kind.Roughness == 0 && found.HasCorrelations)
            yield return "neighbouring heights are correlated";

        double size = Math.Abs(skewness.Value);
        if (Misses(skewness, Math.Max(kind.Skewness.Least - size, size - kind.Skewness.Most), SkewnessAllowance))
            yield return $"the skewness tends to {skewness}, not {(kind == Kpz ? "that of a KPZ law" : "0")}";
    }

    private sealed record GrowthClass(
        string Key, string Name, double Growth, double Roughness, (double Least, double Most) Skewness);
}
