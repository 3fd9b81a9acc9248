using MathNet.Numerics.RootFinding;
using Nasch.Models;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Paper;

/// <summary>A number that the paper quotes, beside ours.</summary>
internal sealed record PaperNumber(string Quantity, Estimate Paper, Estimate Ours)
{
    public double RelativeDifference => (Ours.Value - Paper.Value) / Math.Abs(Paper.Value);

    public double Sigmas => (Ours.Value - Paper.Value) / (Ours - Paper).Error;
}

/// <summary>Every number that the paper quotes. They fill the column "paper", and enter no computation.</summary>
internal static class PaperNumbers
{
    private static readonly (
        Model Model,
        Estimate Flow,
        Estimate Kappa,
        Estimate Velocity,
        Estimate Curvature)[] Quoted =
    [
        (new(), new(0.43214, 2e-6), new(0.0524, 0.0008), new(1.0513, 0.0002), new(-46.6, 0.1)),
        (new() { Density = 0.14 }, Estimate.Unknown, new(0.0249, 0.0005), new(2.3376, 0.0001), new(-19.17, 0.04)),
        (new() { Density = 0.2 }, Estimate.Unknown, new(0.125, 0.002), new(0.1878, 0.0003), new(-18.7, 0.1)),
        (
            new() { Vmax = 2, Density = 0.243 },
            Estimate.Unknown,
            new(0.070, 0.001),
            new(0.6308, 0.0003),
            new(-13.22, 0.04)),
        (
            new()
            {
                Lanes = 2,
                Vmax = 2,
                Density = 0.25,
            },
            Estimate.Unknown,
            new(0.0308, 0.0002),
            new(0.65433, 0.00005),
            new(-14.43, 0.01)),
    ];

    public static IEnumerable<PaperNumber> Of(PaperResults results)
    {
        IEnumerable<PaperNumber> measured =
            from row in Quoted
            join point in results.Collapses on row.Model equals point.Model
            let place = PaperResults.Describe(row.Model)
            from number in new PaperNumber[]
            {
                new($"j at {place}, on the paper's ring", row.Flow, OnPaperRing(point.Hydro)),
                new($"κ at {place}", row.Kappa, point.Hydro.Kappa),
                new($"v_col at {place}", row.Velocity, point.Hydro.CollectiveVelocity),
                new($"j″ at {place}", row.Curvature, point.Hydro.Curvature),
            }
            where number.Paper.IsKnown
            select number;

        // The paper cuts these two off, so its error is one in the last digit.
        Law f = Law.FKpz;
        double halfHeight = Brent.FindRoot(y => f.Pdf(y) - (f.Pdf(0) / 2), 0, 2, 1e-13);
        return
        [
            .. measured,
            new("mass of f_KPZ within ±1/2", new(0.50057, 1e-5), new(f.Cdf(0.5) - f.Cdf(-0.5), 1e-9)),
            new("half height of f_KPZ at", new(0.88046626, 1e-8), new(halfHeight, 1e-9)),
        ];
    }

    // The ring's length matters to the flow alone at the precision quoted.
    private static Estimate OnPaperRing(Coefficients hydro) =>
        hydro.Flow with
        {
            Value = hydro.Flow.Value - (hydro.Kappa.Value * hydro.Curvature.Value / (2.0 * PaperJobs.PaperLength)),
        };
}
