using Nasch.Runs.Samples;
using Nasch.Samples;

namespace Nasch.Commands.Terminal;

/// <summary>The account of a comparison that the terminal gets.</summary>
internal static class SampleTables
{
    /// <summary>Sentences that describe the samples.</summary>
    public static IEnumerable<string> Account(SampleFile file, SampleComparison result)
    {
        yield return $"{result.Count} samples {(file.Table.IsHistogram ? "in a histogram " : "")}from {file.Origin}.";
        if (result.EvenCount < 0.9 * result.Count)
            yield return $"They are worth about {SampleFindings.About(result.EvenCount)} of equal weight.";

        // The effective count of independent samples scatters by a quarter.
        if (result.Moments.EffectiveCount < result.EvenCount / 2)
        {
            yield return "They are correlated: for the mean, their effective number is about "
                + $"{SampleFindings.About(result.Moments.EffectiveCount)}.";
        }

        if (result.Spacing is { } spacing)
            yield return Words.Of($"They lie on a lattice of spacing {spacing:G4}.");
    }

    public static void Print(TextWriter output, IEnumerable<string> account, SampleComparison result)
    {
        SampleMoments moments = result.Moments;
        output.WriteLine(string.Join(' ', account));
        output.WriteLine($"Mean {moments.Mean}, variance {moments.Variance}.");
        TextTable.Print(
            output,
            ["", "skewness", "excess kurtosis", "distance", "weighted", "p", ""],
            [
                ["samples", $"{moments.Skewness}", $"{moments.Kurtosis}", "", "", "", ""],
                .. result.Fits.Select(fit => new[]
                {
                    fit.Shape.Label, Words.Of($"{fit.Shape.Skewness:F3}"), Words.Of($"{fit.Shape.Kurtosis:F3}"),
                    Words.Of($"{fit.Distance:F4}"), Words.Of($"{fit.WeightedDistance:F4}"), fit.PText, fit.Verdict,
                }),
            ]);
        foreach (string finding in result.Findings)
            output.WriteLine(finding);
    }
}
