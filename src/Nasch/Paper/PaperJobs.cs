using Nasch.Models;
using Nasch.Studies;

namespace Nasch.Paper;

/// <summary>The paper's figures, by their numbers in it.</summary>
internal enum PaperFigure
{
    FundamentalDiagram = 1,
    SurfaceMap,
    TasepCollapse,
    Coefficients,
    Collapse,
    Current,
    EarlySkew,
    EarlyCurrent,
    LaneChange,
    TwoLane,

    /// <summary>Not in the paper: the test of its guess about the early skew.</summary>
    SkewLaw,
}

internal enum PaperScale
{
    Quick,
    Standard,

    /// <summary>
    /// The paper's rings and as many sampled steps, in fewer and longer realisations with origins further apart.
    /// </summary>
    Night,

    /// <summary>The paper's own L, P, M and τ.</summary>
    Full,
}

internal sealed record NamedJob(string Name, Job Job);

/// <summary>The ordinary jobs behind each figure. Figures that need the same job share it.</summary>
internal static class PaperJobs
{
    public const int PaperLength = 200_000;

    private const int TasepLength = 10_000_000;

    // Closer together where j″ has its peaks.
    private static readonly double[] CoefficientDensities =
    [
        0.03,
        0.06,
        0.09,
        0.11,
        0.13,
        0.145,
        0.155,
        0.165,
        0.173,
        0.18,
        0.19,
        0.2,
        0.215,
        0.23,
        0.243,
        0.26,
        0.28,
        0.31,
        0.35,
        0.4,
        0.45,
        0.5,
        0.55,
        0.6,
        0.67,
        0.75,
        0.85,
        0.95,
    ];

    public static IEnumerable<NamedJob> For(PaperFigure figure, PaperScale scale, ulong seed) =>
        Plans(figure, scale).Select(job => job with { Job = job.Job with { Seed = seed } });

    private static NamedJob[] Plans(PaperFigure figure, PaperScale scale)
    {
        bool paperSizes = scale >= PaperScale.Night;
        int[] late = scale == PaperScale.Quick ? [200, 800, 3200] : [200, 800, 3200, 12800];
        int[] early = scale == PaperScale.Quick ? [50, 200, 800, 3200] : [50, 200, 800, 3200, 12800];
        // The paper does not list its values of p at half filling.
        Model[] halfFilled = Grid([1], [0.1, 0.25, 0.5, 0.75], [0.5]);
        Model[] offHalf = Grid([1], [0.15], [0.2, 0.7]), onEitherSide = Grid([3], [0.25], [0.14, 0.2]);
        Model twoLanes = new() { Lanes = 2, Vmax = 2, Density = 0.25 };
        NamedJob Vmax3() => Collapse("vmax3", [new()], late, 5, new(PaperLength, 300, 50_000, 500));
        NamedJob Vmax3Early() => Collapse("vmax3-early", onEitherSide, early, 6, new(PaperLength, 300, 50_000, 400));
        return figure switch
        {
            PaperFigure.FundamentalDiagram => [FundamentalDiagram(scale)],
            PaperFigure.TasepCollapse =>
                [Collapse("tasep", halfFilled, [200, 800, 3200], 1, new(TasepLength, 100, 100, 100))],
            PaperFigure.Coefficients => [Coefficients(scale)],
            PaperFigure.Collapse =>
            [
                Collapse("vmax2", [new() { Vmax = 2, Density = 0.243 }], late, 5, new(PaperLength, 300, 50_000, 500)),
                Vmax3(),
            ],
            PaperFigure.Current when paperSizes =>
                [Collapse("vmax3-current", [new()], late, 5, new(PaperLength, 500, 6_000_000, 1))],
            PaperFigure.Current => [Vmax3()],
            PaperFigure.EarlySkew =>
                [Collapse("tasep-early", offHalf, early, 1.5, new(TasepLength, 300, 500, 100)), Vmax3Early()],
            PaperFigure.EarlyCurrent when paperSizes =>
                [Collapse("vmax3-early-current", onEitherSide, early, 4, new(PaperLength, 500, 20_000_000, 1))],
            PaperFigure.EarlyCurrent => [Vmax3Early()],
            PaperFigure.TwoLane => [Collapse("two-lane", [twoLanes], late, 10, new(PaperLength, 2000, 25_000, 10))],
            PaperFigure.SkewLaw =>
            [
                Skews("tasep-skew", Grid([1], [0.15, 0.4, 0.7], [0.2, 0.65]), 50, 0.5 * Share(scale)),
                Skews("higher-skew", Grid([2, 3], [0.25], [0.2, 0.3, 0.6]), 200, 0.8 * Share(scale)),
            ],
            _ => [],
        };

        NamedJob Collapse(string name, Model[] models, int[] times, double standardEffort, PaperSizes paper)
        {
            var job = new Job { Models = models, Times = times, Effort = standardEffort * Share(scale) };
            (int length, int p, int m, int tau) = scale == PaperScale.Night ? paper.Thrifty(times[^1]) : paper;
            return new(name, paperSizes ? job with { Length = length, Realisations = p, Origins = m, Tau = tau } : job);
        }
    }

    /// <summary>Every combination, with the density varying fastest.</summary>
    private static Model[] Grid(int[] vmaxes, double[] chances, IEnumerable<double> densities) =>
    [
        .. from vmax in vmaxes
           from p in chances
           from density in densities
           select new Model { Vmax = vmax, P = p, Density = density },
    ];

    private static NamedJob Skews(string name, Model[] models, int firstTime, double effort)
    {
        int[] times = [.. Enumerable.Range(0, 6).Select(doublings => firstTime << doublings)];
        return new(name, new Job { Models = models, Times = times, Effort = effort });
    }

    private static double Share(PaperScale scale) =>
        scale switch
        {
            PaperScale.Quick => 0.125,
            PaperScale.Standard => 1,
            _ => 2,
        };

    private static NamedJob FundamentalDiagram(PaperScale scale) =>
        new(
            "fundamental-diagram",
            new Job
            {
                Study = StudyKind.Simulate,
                Models = Grid([1, 2, 3, 4, 5], [0.25], Enumerable.Range(0, 51).Select(step => step / 50.0)),
                Length = 10_000,
                Realisations = 4,
                Relax = (long)(400_000 * Share(scale)),
                Steps = (long)(800_000 * Share(scale)),
            });

    private static NamedJob Coefficients(PaperScale scale) =>
        new(
            "coefficients",
            new Job
            {
                Study = StudyKind.Hydro,
                Models = Grid([1, 2, 3], [0.25], CoefficientDensities),
                Length = scale == PaperScale.Full ? PaperLength : null,
                Effort = scale == PaperScale.Full ? 8 : 0.25 * Share(scale),
            });

    private sealed record PaperSizes(int Length, int P, int M, int Tau)
    {
        private const int FewRealisations = 32;

        /// <summary>
        /// Errors depend on the steps sampled in all, P · M · τ. Origins closer than a fraction of the time add
        /// nothing, and each further realisation pays for a whole relaxation.
        /// </summary>
        public PaperSizes Thrifty(int longestTime)
        {
            int tau = Math.Max(Tau, longestTime / 8);
            return new(Length, FewRealisations, (int)Math.Ceiling((double)P * M * Tau / FewRealisations / tau), tau);
        }
    }
}
