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

    /// <summary>Brings κ to 1.5 % and j″ to 0.3 % in the paper's main example.</summary>
    public double Coefficients { get; init; } = 40;

    /// <summary>Enough for a few per cent: for small studies, and for those that end before any collapse.</summary>
    public double RoughCoefficients { get; init; } = 3;

    /// <summary>Relaxing measures nothing, so it gets less than a third of what sampling does.</summary>
    public double Relaxation { get; init; } = 15;

    /// <summary>Brings the noise in the distance of S to about 0.02.</summary>
    public double Sampling { get; init; } = 50;

    /// <summary>Places ρ* to about a thousandth.</summary>
    public double PeakSearch { get; init; } = 16;
}

/// <summary>The nominal seconds of one core that the parts of one point may take.</summary>
internal sealed record Budget(double Effort, bool IsCarByCar, Shares Shares)
{
    public Budget(Job job, Model model, Shares? shares = null)
        : this(job.EffortPerPoint, Chains.IsCarByCar(model, job.Kernel), shares ?? new Shares()) { }

    /// <summary>
    /// A pilot needs a fixed precision, so it follows the effort weakly, and no further than fourfold.
    /// </summary>
    public double Pilot => Math.Min(Math.Pow(Effort, 0.75), 4) * (IsCarByCar ? Shares.PilotCarByCar : Shares.Pilot);

    public double Coefficients => Shares.Coefficients * Effort;

    public double RoughCoefficients => Shares.RoughCoefficients * Effort;

    public double Relaxation => Shares.Relaxation * Effort;

    public double Sampling => Shares.Sampling * Effort;

    public double PeakSearch => Shares.PeakSearch * Effort;

    public int Realisations => RealisationsAt(Effort);

    /// <summary>Sixteen give error bars good to a fifth. Long runs take more, to keep many cores busy.</summary>
    public static int RealisationsAt(double effort) => 16 * (int)Math.Clamp(Math.Round(Math.Sqrt(effort / 4)), 1, 64);
}
