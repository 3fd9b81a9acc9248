using Nasch.Models;
using Nasch.Reports.Content;
using Nasch.Reports.Content.Modes;
using Nasch.Reports.Content.Open;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;
using Nasch.Results;
using Nasch.Studies;

namespace Nasch.Reports.Documents;

/// <summary>All that a page says about one point, its findings first.</summary>
internal static class PointSections
{
    public static IEnumerable<Block> Of(PointResult point, int level, string prefix)
    {
        IEnumerable<Block> picture = point.Picture is null
            ? []
            : SpaceTimeFigure.Of($"{prefix}spacetime", point.Picture.Value, point.Model, point.Road?.Road.Layout);
        Section[] sections =
            [.. Body(point, prefix), new("Sizes of the run", Sizes(point)), new("Space-time picture", picture)];
        List<Block> blocks = [.. Lead(point, prefix)];
        if (point.Warnings.Count > 0)
            blocks.Add(new Notice(Tone.Caution, "Warnings", null, point.Warnings));
        foreach (Section section in sections)
        {
            if (section.Blocks.ToArray() is [_, ..] content)
                blocks.AddRange([new Heading(section.Title, level), .. content]);
        }

        return blocks;
    }

    private static IEnumerable<Block> Lead(PointResult point, string prefix) => point.Part switch
    {
        KpzResult kpz => KpzSections.VerdictOf(kpz, point.Forecast),
        RelaxationResult relaxation => [RelaxationFigure.Conclusion(relaxation)],
        TwoModes both => ModeSections.Lead(both, point.Forecast, prefix),
        _ => [],
    };

    private static IEnumerable<Section> Body(PointResult point, string prefix)
    {
        Section coefficients = new("Coefficients", Coefficients(point, prefix));
        return point.Part switch
        {
            KpzResult kpz =>
            [
                new("Collapses", KpzSections.Collapses(kpz, prefix)),
                new("The limits", LimitFigures.Of($"{prefix}limits", kpz)),
                new("The two lanes", kpz.Lanes is [] ? [] : [LaneFigure.Of($"{prefix}lanes", kpz)]),
                coefficients,
                new("Convergence with time", KpzSections.Convergence(kpz, prefix)),
            ],
            RelaxationResult relaxation => [new("Relaxation", RelaxationFigure.All(prefix, relaxation)), coefficients],
            TrafficResult traffic => [new("Traffic", TrafficFigures.Of(prefix, traffic)), coefficients],
            RoadResult road => RoadSections.Of(road, prefix),
            TwoModes both => ModeSections.Of(both, prefix),
            _ => [coefficients],
        };
    }

    private static IEnumerable<Block> Coefficients(PointResult point, string prefix)
    {
        // Without lane changes a bare run has only the flow, which stands with its traffic.
        if (point is { Part: TrafficResult, Model.Parts.ChangesLanes: false } or { Part: RoadResult }
            or { Model.IsOpen: true })
        {
            yield break;
        }

        yield return new Paragraph(
            "Values are per lane, in cells and steps, with E\u00A0=\u00A0|j″|\u00A0√(2κ), Γ\u00A0=\u00A04|j″|κ^{2} and "
                + "T_{relax}\u00A0=\u00A0L^{3/2}/E. Brackets hold one standard error in the last digits, "
                + "and a dash stands for a value that the data do not define.");
        yield return PointTables.Coefficients(point);
        if (point.PeakDensity.IsKnown)
            yield return new Paragraph($"E is largest at ρ*\u00A0=\u00A0{Numerals.Of(point.PeakDensity)}.");
        if (point.Hydro.KappaByCutoff.Any(sum => sum.Y.IsKnown))
            yield return KappaFigure.Of($"{prefix}kappa", point);
    }

    private static IEnumerable<Block> Sizes(PointResult point)
    {
        if (point.CoefficientSizes is { } hydro)
            yield return PointTables.Sizes(hydro);
        if (point.SamplingSizes is { } sampling)
            yield return PointTables.Sizes(sampling);
    }
}
