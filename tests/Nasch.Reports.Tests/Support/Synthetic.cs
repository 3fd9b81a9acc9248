using Nasch.Models;
using Nasch.Observables;
using Nasch.Reports.Documents;
using Nasch.Results;
using Nasch.Statistics;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Reports.Tests.Support;

/// <summary>Made-up results with the shapes and sizes of real ones.</summary>
internal static class Synthetic
{
    private static readonly int[] Times = [100, 400, 1600];

    public static ReportContext Context { get; } =
        new("KPZ test", "nasch kpz --vmax 3 --p 0.25 --density 0.173 --seed 1 --out runs/kpz", "0.1.0", null);

    private static Coefficients Measured { get; } = new()
    {
        Flow = new(0.43214, 2e-5),
        Kappa = new(0.0524, 8e-4),
        CollectiveVelocity = new(1.0513, 2e-4),
        Curvature = new(-46.6, 0.1),
        E = new(15.09, 0.12),
        Gamma = new(0.512, 0.016),
        RelaxationTime = new(5.93e6, 5e4),
        KappaCutoff = 512,
        KappaByCutoff = [.. Enumerable.Range(1, 11).Select(power => new CurvePoint(
            1 << power, new(0.0532 - (0.02 / Math.Sqrt(1 << power)), 3e-5 * Math.Sqrt(1 << power)), double.NaN))],
    };

    public static PointResult Kpz() => new(new Model())
    {
        Hydro = Measured,
        Part = new KpzResult(Measured, LimitLaws.Stationary)
        {
            Structure = [.. Times.Select(Structure)],
            Current = [.. Times.Select(Current)],
            Z = new(new(1.53, 0.02), [new(1.56, 0.02), new(1.51, 0.04)]),
        }.Judged(
            Verdict.Kpz,
            "At t = 1600 both collapses and the exponent agree with the KPZ laws.",
            "The structure function is within 0.045 of the exact curve.",
            "The variance of the current is 1.12, against a limit of 1.150."),
        Warnings = ["At t = 1600 the structure function covers a tenth of the ring."],
        CoefficientSizes = new(200_000, 34_600, 400, 8, 6_000_000, 2_000_000),
        SamplingSizes = new(200_000, Times, 8, 2500, 400, 6_000_000),
        Picture = new(Traffic(lanes: 1, vmax: 3, spacing: 5)),
    };

    /// <summary>Coefficients from the formulas for vmax = 1, stretched for the other speeds.</summary>
    public static PointResult Hydro(int vmax, double density, double p = 0.25)
    {
        double rho = Math.Pow(density, 1 / Math.Sqrt(vmax)), q = 1 - p;
        double root = Math.Sqrt(1 - (4 * q * rho * (1 - rho)));
        double kappa = rho * (1 - rho) * root, curvature = -2 * q * p * vmax / Math.Pow(root, 3);
        Coefficients With(Func<double, double, Estimate> estimate) => new()
        {
            Flow = estimate(Math.Sqrt(vmax) * (1 - root) / 2, 0.001),
            Kappa = estimate(kappa, 0.015),
            CollectiveVelocity = estimate(vmax * q * (1 - (2 * rho)) / root, 0.005),
            Curvature = estimate(curvature, 0.02),
            E = estimate(-curvature * Math.Sqrt(2 * kappa), 0.02),
        };

        var random = new Random((int)(1e4 * density) + vmax);
        return new PointResult(new Model { Vmax = vmax, Density = density, P = p })
        {
            Hydro = With((value, share) => Noisy(value, share * Math.Abs(value), random)),
            Exact = vmax == 1 ? With((value, _) => new Estimate(value, 0)) : null,
        };
    }

    /// <summary>The Nagel-Schreckenberg rule on lanes that do not interact.</summary>
    public static SpaceTime Traffic(int lanes, int vmax, int spacing, int sites = 400, int steps = 300)
    {
        var random = new Random(1);
        sbyte[] cells = [.. Enumerable.Repeat(SpaceTime.Empty, lanes * sites * steps)];
        for (int lane = 0; lane < lanes; lane++)
        {
            var cars = Enumerable.Range(0, sites / spacing).Select(car => (Site: car * spacing, Speed: 0)).ToArray();
            for (int step = -200; step < steps; step++)
            {
                cars = [.. cars.Select((car, index) =>
                {
                    int gap = (cars[(index + 1) % cars.Length].Site - car.Site - 1 + sites) % sites;
                    int speed = Math.Min(Math.Min(car.Speed + 1, vmax), gap);
                    speed -= speed > 0 && random.Next(4) == 0 ? 1 : 0;
                    return ((car.Site + speed) % sites, speed);
                })];
                foreach (var (site, speed) in step >= 0 ? cars : [])
                    cells[(((step * lanes) + lane) * sites) + site] = (sbyte)speed;
            }
        }

        return new SpaceTime(lanes, sites, steps, cells);
    }

    private static StructureResult Structure(int time)
    {
        var random = new Random(time);
        double skew = 1.5 / Math.Sqrt(time), peak = 0.0524 * 0.5425 * Math.Pow(15.09 * time, -2.0 / 3) * (1 - skew);
        return new StructureResult
        {
            Time = time,
            Distance = new(1.2 * skew, 0.006),
            Skewness = new(-2 * skew, 0.02),
            NoiseDistance = 4e-4 * Math.Sqrt(time),
            Peak = new(peak, 0.02 * peak),
            Collapse = [.. Enumerable.Range(-15, 31).Select(bin => 0.2 * bin).Select(y => new CurvePoint(
                y,
                Noisy(Law.FKpz.Pdf(y) * Math.Exp(skew * y * (1 - (y * y / 2))), 1e-4 * Math.Sqrt(time), random),
                Law.FKpz.Pdf(y)))],
        };
    }

    private static CurrentResult Current(int time)
    {
        var random = new Random(time);
        double step = 1.6 / Math.Cbrt(0.512 * time), lag = 1 / Math.Sqrt(time);
        return new CurrentResult
        {
            Time = time,
            Variance = new(1.15 - (1.2 * lag), 0.02),
            Skewness = new(0.359 + (3 * lag), 0.015),
            Kurtosis = new(0.289 + (4 * lag), 0.04),
            Distance = new(0.3 * lag, 0.002),
            Collapse = [.. Enumerable.Range(0, (int)(9.6 / step)).Select(index => (index * step) - 4).Select(chi =>
            {
                double density = (1 + (lag / 2)) * Law.BaikRains.Pdf(chi * (1 + (lag / 2)));
                return new CurvePoint(chi, Noisy(density, 0.004 * Math.Sqrt(density), random), Law.BaikRains.Pdf(chi));
            })],
        };
    }

    private static Estimate Noisy(double value, double error, Random random) =>
        new(value + (error * 3.4 * (random.NextDouble() - 0.5)), error);
}
