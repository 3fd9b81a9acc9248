using Nasch.Reports.Pages;
using Nasch.Reports.Typography;
using Nasch.Results;
using Nasch.Studies;

namespace Nasch.Reports.Content;

/// <summary>What a page says about two densities. It leads with the two peaks.</summary>
internal static class ModeSections
{
    public static IEnumerable<Block> Lead(PointResult point, TwoDensityResult found, string prefix)
    {
        if (point.Modes.All(mode => mode.Dynamics is { Structure.Count: > 0 }))
            yield return ModeFigures.Peaks($"{prefix}peaks", point.Modes);
        yield return new Notice(
            Tone.Neutral,
            "The two modes",
            found.Findings[0],
            [.. found.Findings.Skip(1), .. point.Forecast is null ? [] : new[] { $"{point.Forecast}" }]);
    }

    public static IEnumerable<(string Title, IEnumerable<Block> Blocks)> Of(
        PointResult point, TwoDensityResult found, string prefix)
    {
        foreach ((int index, ModeResult mode) in point.Modes.Index())
        {
            string stem = Words.Of($"{prefix}mode{index + 1}-");
            if (mode.Dynamics is { } dynamics)
                yield return (Words.Of($"Mode {index + 1}: {mode.ClassName}"), Of(mode, dynamics, stem));
        }

        yield return ("Coefficients", Coefficients(point, found, prefix));
    }

    private static IEnumerable<Block> Of(ModeResult mode, PointResult dynamics, string prefix)
    {
        if (!mode.HasLaw)
        {
            return
            [
                new Paragraph(mode.Exponents + (mode.Stable is null ? " The shape of its peak is not known." : "")),
                .. mode.Stable is { } law ? new[] { ModeFigures.Stable($"{prefix}structure", dynamics, law) } : [],
            ];
        }

        return
        [
            .. PointSections.VerdictOf(dynamics),
            .. PointSections.Collapses(dynamics, prefix),
            PointTables.ByTime(dynamics),
            .. dynamics.Approach is null ? [] : LimitFigures.Of($"{prefix}limits", dynamics),
        ];
    }

    private static IEnumerable<Block> Coefficients(PointResult point, TwoDensityResult found, string prefix)
    {
        yield return new Paragraph(
            "Kind 1 is the trucks and kind 2 the cars. The modes are φ\u00A0=\u00A0R\u00A0(n\u00A0−\u00A0ρ), in order "
            + "of speed. Each has κ\u00A0=\u00A01, and its j″ is twice its coupling to itself. Aκ\u00A0−\u00A0κAᵀ is "
            + "zero in every stationary state, and nothing here imposes that, so it checks the data.");
        string[] header = ["coefficient", "measured", .. found.Exact is null ? [] : new[] { "exact" }];
        IEnumerable<string[]> rows = found.Measured.Named().Zip(
            (found.Exact ?? found.Measured).Named(),
            (measured, exact) => new[] { measured.Name, Numerals.Of(measured.Value), Numerals.Of(exact.Value.Value) });
        yield return new Table(header, [.. rows.Select(row => row[..header.Length])]);
        if (point.Modes.All(mode => mode.Dynamics is not null))
            yield return ModeFigures.Sums($"{prefix}kappa", point.Modes);
    }
}
