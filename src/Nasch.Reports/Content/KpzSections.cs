using Nasch.Reports.Pages;
using Nasch.Results;
using Nasch.Studies;

namespace Nasch.Reports.Content;

/// <summary>What a page says about one density against its laws.</summary>
internal static class KpzSections
{
    public static IEnumerable<Block> VerdictOf(KpzResult kpz, Forecast? forecast = null)
    {
        if (kpz.Verdict is not { } verdict)
            return [];
        Tone tone = verdict switch
        {
            Verdict.Kpz => Tone.Good,
            Verdict.PreAsymptotic => Tone.Caution,
            Verdict.NotKpz => Tone.Bad,
            _ => Tone.Neutral,
        };
        return [Finding(tone, $"Verdict: {Words.Name(verdict)}", kpz.Reasons, forecast)];
    }

    /// <summary>A notice that leads with its first sentence, and ends with the forecast if there is one.</summary>
    public static Notice Finding(Tone tone, string title, IReadOnlyList<string> sentences, Forecast? forecast = null) =>
        new(tone, title, sentences[0], [.. sentences.Skip(1), .. forecast is null ? [] : new[] { $"{forecast}" }]);

    public static IEnumerable<Block> Collapses(KpzResult kpz, string prefix)
    {
        if (kpz.Structure.Count > 0)
            yield return CollapseFigures.Structure($"{prefix}structure", kpz);
        if (kpz.Current.Count > 0)
            yield return CollapseFigures.Current($"{prefix}current", kpz);
        if (kpz.Covariance.Count > 0)
            yield return CovarianceFigure.OfStudy($"{prefix}covariance", kpz.Covariance);
    }

    public static IEnumerable<Block> Convergence(KpzResult kpz, string prefix)
    {
        const string OfStructure =
            "The distance of S is the area between the collapse and its law over |y|\u00A0≤\u00A02. ";
        if (kpz.Current.Count == 0)
            yield break;

        yield return new Paragraph((kpz.Structure.Count > 0 ? OfStructure : "")
            + "The distance of χ is the largest gap between its distribution function and that of its law. "
            + "The kurtosis is the excess.");
        yield return PointTables.ByTime(kpz);
        yield return PointTables.Exponent(kpz);
        yield return ConvergenceFigure.Of($"{prefix}convergence", kpz);
    }
}
