using Nasch.Reports.Figures;
using Nasch.Reports.Pages;
using Nasch.Reports.Typography;
using Nasch.Results;
using Nasch.Theory;

namespace Nasch.Reports.Content;

/// <summary>The covariance of the heights or the current at two places, beside those of the Airy processes.</summary>
internal static class CovarianceFigure
{
    private static readonly Axis Covariance = new("Cov(χ(0), χ(y))");

    public static FigureBlock OfStudy(string name, IReadOnlyList<CovarianceResult> times)
    {
        AiryLaw law = times[0].Law;
        Axis y = new("y = x / (E t)^{2/3}");
        Panel[] panels = Panels(y, times);
        Mark other = LineOf(law.Other, times);
        return new(
            name,
            [panels[0] with { Marks = [.. panels[0].Marks, other] }, panels[1]],
            $"The covariance of the scaled current at two places, and that of the {Label(law)} process, with nothing "
                + $"fitted. {Label(law.Other)} is the law of the other start. The errors of Γ and E move all "
                + "points together.");
    }

    public static FigureBlock OfSurface(IReadOnlyList<CovarianceResult> times)
    {
        Axis y = new("scaled distance y");
        return new(
            "covariance",
            [.. Panels(y, times), .. Panels(y, [.. times.Select(at => at.Other!)])],
            $"The covariance of two heights, beside {Label(AiryLaw.Flat)} for flat growth and {Label(AiryLaw.Curved)} "
                + "for curved growth. Each row is scaled to meet its law at the nearest places and at half that "
                + "height, so it compares the shape alone.");
    }

    private static Panel[] Panels(Axis y, IReadOnlyList<CovarianceResult> times)
    {
        static string Name(double time) =>
            $"t = {(double.IsInteger(time) && time < 1e9 ? Numerals.Count((long)time) : Numerals.Of(time))}";
        Mark[] curves = Data.Series(times.Select(at => (Name(at.Time), at.Curve)));
        AiryLaw law = times[0].Law;
        return [new(y, Covariance, [.. curves, LineOf(law, times)]), Residuals.OfLaw(y, Label(law), curves)];
    }

    private static Mark LineOf(AiryLaw law, IReadOnlyList<CovarianceResult> times) =>
        Line.Of(law.At, 0, 1.04 * times.Max(at => at.Curve[^1].X))
            .As(Label(law), law == AiryLaw.Flat ? Style.Theory : Style.Limit);

    private static string Label(AiryLaw law) => $"Airy_{{{law.Key[^1]}}}";
}
