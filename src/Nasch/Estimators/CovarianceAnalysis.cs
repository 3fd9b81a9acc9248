using Nasch.Engine;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Estimators;

/// <summary>
/// Cov(χ(0), χ(y)) after a flat or a step start, with χ = 2 J / (Γ t)^(1/3) and y = x / (E t)^(2/3). Nothing is fitted.
/// </summary>
internal static class CovarianceAnalysis
{
    /// <summary>One for each time, or none if the series has not measured them.</summary>
    public static CovarianceResult[] Of(Series series, Coefficients hydro, AiryLaw law) =>
    [
        .. from plan in series.First.Chains[0].Observers.OfType<ObserverPlan.Covariances>()
           from comb in plan.Combs
           select At(comb, series, hydro, law),
    ];

    private static CovarianceResult At(Comb comb, Series series, Coefficients hydro, AiryLaw law)
    {
        int lanes = series.First.System.Model.Lanes;
        double Y(int pair, Scaling scaling) => 2.0 * pair * comb.Step / scaling.Width(comb.Time);

        // An error of E moves a point sideways. It counts as far as that moves the point off the law.
        double[] Scaled(double[] sums, Scaling scaling) =>
        [
            .. Enumerable.Range(0, Comb.Pairs + 1).Select(pair =>
                (CovarianceObserver.Covariance(sums, pair) * Math.Pow(scaling.ChiPerCar(comb.Time) / lanes, 2))
                + law.At(Y(pair, hydro.Scaling)) - law.At(Y(pair, scaling))),
        ];
        string name = CovarianceObserver.NameOf(comb);
        double[][] means =
            Jackknife.Means([.. series.Rows.Select(row => row[name].Select(double.CreateChecked).ToArray())]);
        (double Y, Estimate Value)[] points =
            [.. Propagation.Of(means, hydro, Scaled).Select((value, pair) => (Y(pair, hydro.Scaling), value.Total))];
        CovarianceResult Beside(AiryLaw exact) =>
            new(comb.Time, exact, [.. points.Select(at => new CurvePoint(at.Y, at.Value, exact.At(at.Y)))]);
        return Beside(law) with { Other = Beside(law.Other) };
    }
}
