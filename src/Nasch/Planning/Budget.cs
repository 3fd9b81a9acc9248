using Nasch.Models;
using Nasch.Studies;

namespace Nasch.Planning;

/// <summary>The nominal seconds of one core that each part of a study gets at effort 1.</summary>
internal sealed record Shares
{
    /// <summary>Enough to know j″ to a tenth on a ring of a thousand cars.</summary>
    public double Pilot { get; init; } = 2;

    /// <summary>A slow kernel needs longer for the same precision, though its ring is smaller.</summary>
    public double PilotCarByCar { get; init; } = 12;

    /// <summary>Brings κ to about 1 % and j″ to 0.3 % in the paper's main example.</summary>
    public double Coefficients { get; init; } = 40;

    /// <summary>Enough for a few per cent: for small studies, and for those that end before any collapse.</summary>
    public double RoughCoefficients { get; init; } = 3;

    /// <summary>
    /// Relaxing and sampling for the collapses. It brings the limit of z to about 0.01 in that example.
    /// </summary>
    public double Collapses { get; init; } = 65;

    /// <summary>The runs from several starts in a study of relaxation.</summary>
    public double Starts { get; init; } = 50;

    /// <summary>Places ρ* to about a thousandth.</summary>
    public double PeakSearch { get; init; } = 16;

    /// <summary>Gives the flow of an open road of a thousand cells to 10^-6, and its fluctuations to 2 %.</summary>
    public double Road { get; init; } = 8;

    /// <summary>Each of the two rows of rings that find the largest flow.</summary>
    public double Capacity { get; init; } = 0.6;

    /// <summary>The roads behind the predicted lines of a phase diagram.</summary>
    public double Boundaries { get; init; } = 4;
}

/// <summary>The nominal seconds of one core that the parts of one point may take.</summary>
/// <param name="Effort">What the job gives, or else its default.</param>
/// <param name="IsCarByCar">Whether the model has no fast kernel.</param>
/// <param name="Shares">The work at effort 1.</param>
internal sealed record Budget(double Effort, bool IsCarByCar, Shares Shares)
{
    /// <summary>The most that an open-ended run spends unless it is told.</summary>
    public const double DefaultCap = 10;

    // An open-ended run first spends what decides the paper's main example. Its rounds mend what a short pilot misses.
    private const double FirstEffort = 0.03, ShortPilotEffort = 0.1;

    // Copies that start exactly spend nothing on relaxing.
    private const double FirstEffortOfCopies = 0.012;

    private readonly double firstEffort = FirstEffort;

    public Budget(Job job, Model model, Shares? shares = null)
        : this(job.EffortPerPoint, Chains.IsCarByCar(model, job.Kernel), shares ?? new Shares())
    {
        // A cap is no reason to spend more on the pilot or on the search for ρ*.
        if (job.IsOpenEnded)
            (Cap, Effort) = (job.Effort ?? DefaultCap, Math.Min(Effort, 1));
        firstEffort = model is { IsContinuous: true, HasTasepGaps: true } ? FirstEffortOfCopies : FirstEffort;
    }

    /// <summary>Whether the run stops when it knows, and not when a given effort is spent.</summary>
    public bool IsOpenEnded => Cap is not null;

    /// <summary>The budget of an open-ended run that goes all the way to its cap.</summary>
    public Budget Most => this with { Effort = Cap ?? Effort, Cap = null };

    /// <summary>
    /// A pilot needs a fixed precision, so it follows the effort weakly, and no further than fourfold.
    /// </summary>
    public double Pilot => Math.Min(Math.Pow(IsOpenEnded ? Math.Min(Effort, ShortPilotEffort) : Effort, 0.75), 4)
        * (IsCarByCar ? Shares.PilotCarByCar : Shares.Pilot);

    public double Coefficients => Shares.Coefficients * Granted;

    public double RoughCoefficients => Shares.RoughCoefficients * Granted;

    public double Collapses => Shares.Collapses * Granted;

    public double Total => Coefficients + Collapses;

    public double Starts => Shares.Starts * Effort;

    public double PeakSearch => Shares.PeakSearch * Effort;

    public double Road => Shares.Road * Effort;

    public double Capacity => Shares.Capacity * Effort;

    public double Boundaries => Shares.Boundaries * Effort;

    private double? Cap { get; init; }

    // The effort that is spent in any case.
    private double Granted => Cap is { } cap ? Math.Min(cap, firstEffort) : Effort;

    /// <summary>Sixteen give error bars good to a fifth. Long runs take more, to keep many cores busy.</summary>
    public static int RealisationsAt(double effort) => 16 * (int)Math.Clamp(Math.Round(Math.Sqrt(effort / 4)), 1, 64);
}
