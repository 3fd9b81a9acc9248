using Nasch.Paper;
using Nasch.Reports.Content;
using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;

namespace Nasch.Reports.Paper;

/// <summary>The measured early skew against what one number and two predict for it.</summary>
internal static class SkewLawFigure
{
    public static IEnumerable<Block> Of(string name, SkewStudy study)
    {
        EarlySkew[] all = [.. study.Fitted, .. study.Tested];
        Panel PanelOf(string title, SkewLaw law)
        {
            double[] predicted = [.. all.Select(skew => law.Predict(skew).Value)];
            IEnumerable<Mark> points = all.GroupBy(skew => skew.Model.Vmax).Select((models, index) =>
                new Points([.. models.Select(skew => Measured(skew, law))]).As(
                    $"v_{{max}} = {models.Key}, {(models.Key == 1 ? "fitted" : "predicted")}", Style.Series(index)));
            Mark diagonal = Line.Of(x => x, predicted.Min(), predicted.Max(), segments: 1) with { Label = "the law" };
            Axis x = new("amplitude from the law"), y = new("measured amplitude");
            return new(x, y, [diagonal, .. points]) { Title = title };
        }

        Panel[] panels = [PanelOf("one number", study.OneNumber), PanelOf("two numbers", study.TwoNumbers)];
        yield return new FigureBlock(
            name,
            panels,
            "This figure is not in the paper: it tests a guess that the paper makes. The amplitude is the limit of "
                + "(Et)^{1/3} times the skewness of S exp(−y^{2}/2). The two numbers are a = (j‴/j″) √κ and "
                + "b = (κ′/κ) √κ, and the one is a + b/2. Their weights are fitted at v_{max} = 1 alone. Where a model "
                + "is predicted, its bar includes the error of the prediction.");
        yield return new Table(
            ["model", "a", "b", "amplitude", "from one number", "from two"],
            [
                .. all.Select(skew => new[] { skew.A, skew.B, skew.Amplitude }
                    .Concat([study.OneNumber.Predict(skew), study.TwoNumbers.Predict(skew)])
                    .Select(Numerals.Of).Prepend(PaperResults.Describe(skew.Model)).ToArray()),
            ]);
    }

    private static Datum Measured(EarlySkew skew, SkewLaw law) =>
        skew.Amplitude.Widened(skew.Model.IsTasep ? 0 : law.Predict(skew).Error).At(law.Predict(skew).Value);
}
