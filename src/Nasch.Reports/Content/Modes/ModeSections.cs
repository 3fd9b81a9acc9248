using Nasch.Reports.Pages;
using Nasch.Reports.Typography;
using Nasch.Results;
using Nasch.Studies;

namespace Nasch.Reports.Content.Modes;

/// <summary>What a page says about two densities. It leads with the two peaks.</summary>
internal static class ModeSections
{
    public static IEnumerable<Block> Lead(TwoModes both, Forecast? forecast, string prefix)
    {
        if (both.Modes.All(mode => mode.Dynamics is { Structure.Count: > 0 }))
            yield return ModeFigures.Peaks($"{prefix}peaks", both.Modes);
        yield return KpzSections.Finding(Tone.Neutral, "The two modes", both.Stationary.Findings, forecast);
    }

    public static IEnumerable<Section> Of(TwoModes both, string prefix)
    {
        foreach ((int index, ModeResult mode) in both.Modes.Index())
        {
            if (mode.Dynamics?.Kpz is { } kpz)
                yield return new($"Mode {index + 1}: {mode.ClassName}", Of(mode, kpz, $"{prefix}mode{index + 1}-"));
        }

        yield return new("Coefficients", Coefficients(both, prefix));
    }

    private static IEnumerable<Block> Of(ModeResult mode, KpzResult dynamics, string prefix) => mode switch
    {
        { HasLaw: true } =>
        [
            .. KpzSections.VerdictOf(dynamics),
            .. KpzSections.Collapses(dynamics, prefix),
            PointTables.ByTime(dynamics),
            .. LimitFigures.Of($"{prefix}limits", dynamics),
        ],
        { Stable: { } law } => [new Paragraph(mode.Exponents), ModeFigures.Stable($"{prefix}structure", dynamics, law)],
        _ => [new Paragraph($"{mode.Exponents} The shape of its peak is not known.")],
    };

    private static IEnumerable<Block> Coefficients(TwoModes both, string prefix)
    {
        yield return new Paragraph(
            $"Kind 1 is the {both.Kinds[0]} and kind 2 the cars. "
            + "The modes are φ\u00A0=\u00A0R\u00A0(n\u00A0−\u00A0ρ), in order "
            + "of speed. Each has κ\u00A0=\u00A01, and its j″ is twice its coupling to itself. Aκ\u00A0−\u00A0κAᵀ is "
            + "zero in every stationary state, and nothing here imposes that, so it checks the data.");
        string[] header = ["coefficient", "measured", .. both.Stationary.Exact is null ? [] : new[] { "exact" }];
        yield return new Table(header, [.. both.Rows(Numerals.Of, exact => Numerals.Of(exact.Value))]);
        if (both.Modes.All(mode => mode.Dynamics is not null))
            yield return ModeFigures.Sums($"{prefix}kappa", both.Modes);
    }
}
