using Nasch.Reports.Content.Open;
using Nasch.Reports.Pages;
using Nasch.Studies;

namespace Nasch.Reports.Content;

/// <summary>All that a page says about one point, the verdict first. A section with no data is left out.</summary>
internal static class PointSections
{
    public static IEnumerable<Block> Of(PointResult point, int level, string figurePrefix)
    {
        IEnumerable<Block> Section(string title, IEnumerable<Block> blocks) =>
            blocks.ToArray() is [_, ..] content ? [new Heading(title, level), .. content] : [];

        return
        [
            .. point.TwoDensities is null ? [] : ModeSections.Lead(point, point.TwoDensities, figurePrefix),
            .. VerdictOf(point),
            .. Notices(point),
            .. (point.Road is null ? [] : RoadSections.Of(point, point.Road, figurePrefix))
                .Concat(point.TwoDensities is null ? [] : ModeSections.Of(point, point.TwoDensities, figurePrefix))
                .SelectMany(section => Section(section.Title, section.Blocks)),
            .. Section("Collapses", Collapses(point, figurePrefix)),
            .. Section("The limits", point.Approach is null ? [] : LimitFigures.Of($"{figurePrefix}limits", point)),
            .. Section("The two lanes", point.Lanes.Count > 0 ? [LaneFigure.Of($"{figurePrefix}lanes", point)] : []),
            .. Section(
                "Relaxation",
                point.Relaxation is { } relaxation ? RelaxationFigure.All(figurePrefix, relaxation) : []
            ),
            .. Section("Traffic", point.Traffic is null ? [] : TrafficFigures.Of(figurePrefix, point.Traffic)),
            .. Section("Coefficients", Coefficients(point, figurePrefix)),
            .. Section("Convergence with time", Convergence(point, figurePrefix)),
            .. Section("Sizes of the run", Sizes(point)),
            .. Section(
                "Space-time picture",
                point.Picture is { } picture
                    ? SpaceTimeFigure.Of($"{figurePrefix}spacetime", picture, point.Model, point.Road?.Road.Layout)
                    : []),
        ];
    }

    public static IEnumerable<Block> VerdictOf(PointResult point)
    {
        if (point.Verdict is { } verdict)
        {
            string? conclusion = point.Reasons.Count > 0 ? point.Reasons[0] : null;
            yield return new Notice(
                Verdicts.ToneOf(verdict),
                $"Verdict: {verdict.Word()}",
                conclusion,
                [.. point.Reasons.Skip(1), .. point.Forecast is null ? [] : new[] { $"{point.Forecast}" }]);
        }
    }

    private static IEnumerable<Block> Notices(PointResult point)
    {
        if (point.Relaxation is { } relaxation)
        {
            yield return new Notice(
                relaxation.MeetingTime <= 1 ? Tone.Good : Tone.Caution,
                relaxation.Conclusion,
                relaxation.Wave is { ScaledRate.IsKnown: true } wave ? $"{wave}" : null,
                []);
        }

        if (point.Warnings.Count > 0)
            yield return new Notice(Tone.Caution, "Warnings", null, point.Warnings);
    }

    public static IEnumerable<Block> Collapses(PointResult point, string prefix)
    {
        if (point.Structure.Count > 0)
            yield return CollapseFigures.Structure($"{prefix}structure", point);
        if (point.Current.Count > 0)
            yield return CollapseFigures.Current($"{prefix}current", point);
    }

    private static IEnumerable<Block> Coefficients(PointResult point, string prefix)
    {
        // On one lane a bare run has only the flow, which stands with its traffic.
        if (point is { Traffic: not null, Model.Lanes: 1 } or { Model.IsOpen: true } or { TwoDensities: not null })
            yield break;
        yield return new Paragraph(
            "Values are per lane, in cells and steps, with E\u00A0=\u00A0|j″|\u00A0√(2κ), Γ\u00A0=\u00A04|j″|κ^{2} and "
                + "T_{relax}\u00A0=\u00A0L^{3/2}/E. Brackets hold one standard error in the last digits, "
                + "and a dash stands "
                + "for a value that the data do not define.");
        yield return PointTables.Coefficients(point);
        if (point.PeakDensity.IsKnown)
            yield return new Paragraph($"E is largest at ρ*\u00A0=\u00A0{Typography.Numerals.Of(point.PeakDensity)}.");
        if (point.Hydro.KappaByCutoff.Any(sum => sum.Y.IsKnown))
            yield return KappaFigure.Of($"{prefix}kappa", point);
    }

    private static IEnumerable<Block> Convergence(PointResult point, string prefix)
    {
        if (point.Structure.Count + point.Current.Count == 0)
            yield break;

        yield return new Paragraph(
            (
                point.Structure.Count > 0
                    ? "The distance of S is the area between the collapse and its law over |y|\u00A0≤\u00A02. "
                    : "")
                + "The distance of χ is the largest gap between its distribution function and that of its law. "
                + "The kurtosis is the excess."
        );
        yield return PointTables.ByTime(point);
        yield return PointTables.Exponent(point);
        yield return ConvergenceFigure.Of($"{prefix}convergence", point);
    }

    private static IEnumerable<Block> Sizes(PointResult point)
    {
        if (point.CoefficientSizes is { } hydro)
            yield return PointTables.Sizes(hydro);
        if (point.SamplingSizes is { } sampling)
            yield return PointTables.Sizes(sampling);
    }
}
