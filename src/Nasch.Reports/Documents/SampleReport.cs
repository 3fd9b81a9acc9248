using Nasch.Reports.Content;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;
using Nasch.Samples;

namespace Nasch.Reports.Documents;

/// <summary>The report of a user's samples against the laws.</summary>
internal static class SampleReport
{
    /// <summary>The account says, in literal sentences, what was read and what was left out.</summary>
    public static Page Compose(SampleComparison result, IReadOnlyList<string> account, ReportContext context)
    {
        List<Block> blocks = [new Notice(Tone.Neutral, result.Findings[0], null, [.. result.Findings.Skip(1)])];
        if (result.Warnings.Count > 0)
            blocks.Add(new Notice(Tone.Caution, "Take care", null, result.Warnings));
        blocks.AddRange(
            SampleFigures.Gaps(result),
            new Heading("The laws"),
            Laws(result),
            new Paragraph(
                "The distance is the largest gap between the distribution functions. The weighted distance gives the "
                + "tails more say, and p is the chance of one so large under the law. It allows for the fitted mean "
                + "and variance, for correlation and for a lattice."),
            SampleFigures.Density(result),
            new Heading("The samples"),
            Moments(result.Moments),
            new Notice(Tone.Neutral, account[0], null, [.. account.Skip(1)]),
            new Heading("Repeat this comparison"),
            new Code(context.Command));
        return new Page(context.Title, blocks, $"Made by Nasch {context.Version}.");
    }

    private static Table Laws(SampleComparison result) => new(
        ["law", "skewness", "excess kurtosis", "distance", "weighted", "p", "verdict"],
        [.. result.Fits.Select(fit => new[]
        {
            fit.Shape.Label, Numerals.Fixed(fit.Shape.Skewness, 3), Numerals.Fixed(fit.Shape.Kurtosis, 3),
            Numerals.Fixed(fit.Distance, 4), Numerals.Fixed(fit.WeightedDistance, 4), fit.PText, fit.Verdict,
        })])
    {
        Footer =
            ["samples", Numerals.Of(result.Moments.Skewness), Numerals.Of(result.Moments.Kurtosis), "", "", "", ""],
    };

    private static Table Moments(SampleMoments moments) => new(
        ["", "mean", "variance", "skewness", "excess kurtosis"],
        [[
            "samples", Numerals.Of(moments.Mean), Numerals.Of(moments.Variance),
            Numerals.Of(moments.Skewness), Numerals.Of(moments.Kurtosis),
        ]]);
}
