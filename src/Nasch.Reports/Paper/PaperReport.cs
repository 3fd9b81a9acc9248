using Nasch.Paper;
using Nasch.Reports.Documents;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;

namespace Nasch.Reports.Paper;

/// <summary>The paper's numbers and claims beside ours, then its figures.</summary>
internal static class PaperReport
{
    public static Page Compose(PaperResults results, ReportContext context)
    {
        List<Block> blocks =
        [
            new Paragraph(
                "de Gier, Schadschneider, Schmidt and Schütz, "
                    + "“Kardar-Parisi-Zhang Universality of the Nagel-Schreckenberg Model”, "
                    + $"reproduced at the scale “{Words.Name(results.Scale)}”."),
            new Heading("The paper's numbers"),
            new Paragraph(
                "Brackets hold one standard error in the last digits. The paper's are for a ring of 200\u00A0000 "
                    + "cells, and ours, but for j, for an infinite road. "
                    + "The last column is ours less the paper's, over the two errors combined."),
            new Table(
                ["quantity", "paper", "ours", "difference", "in standard errors"],
                [.. PaperNumbers.Of(results).Select(Row)]),
        ];
        Claim[] claims = [.. PaperClaims.Of(results)];
        if (claims.Length > 0)
            blocks.Add(new Heading("The paper's claims"));
        foreach (
            IGrouping<bool?, Claim> group in claims.GroupBy(claim => claim.Holds).OrderByDescending(group => group.Key))
        {
            (Tone tone, string title) = group.Key switch
            {
                true => (Tone.Good, "These hold"),
                false => (Tone.Bad, "These do not hold"),
                null => (Tone.Neutral, "This run cannot decide these"),
            };
            blocks.Add(
                new Notice(tone, title, null, [.. group.Select(claim => $"{claim.Statement} {claim.Evidence}")]));
        }

        foreach (PaperFigure figure in results.Figures)
        {
            blocks.Add(new Heading(Words.Of($"Figure {(int)figure}: {Words.Name(figure)}")));
            blocks.AddRange(PaperFigures.Of(figure, results));
            string[] jobs =
            [
                .. PaperJobs.For(figure, results.Scale, results.Seed).Select(job => $"{job.Name}/job.toml"),
            ];
            if (jobs.Length > 0)
                blocks.Add(new Paragraph($"From {string.Join(" and ", jobs)}, each with a full report beside it."));
        }

        return context.Page(blocks);
    }

    private static string[] Row(PaperNumber number) =>
    [
        number.Quantity.Replace("v_col", "v_{col}", StringComparison.Ordinal)
            .Replace("f_KPZ", "f_{KPZ}", StringComparison.Ordinal),
        Numerals.Of(number.Paper),
        Numerals.Of(number.Ours),
        Words.Of($"{100 * number.RelativeDifference:+0.00;−0.00;0.00}\u00A0%"),
        Words.Of($"{number.Sigmas:+0.0;−0.0;0.0}"),
    ];
}
