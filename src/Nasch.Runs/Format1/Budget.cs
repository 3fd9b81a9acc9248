using Nasch.Models;
using Nasch.Studies;

namespace Nasch.Runs.Format1;

/// <summary>How automatic sizes share out a point's work, in nominal seconds of one core.</summary>
internal readonly record struct Budget(double Effort, bool CarByCar = false)
{
    public Budget(Job job)
        : this(job.EffortPerPoint, Chains.IsCarByCar(job.Models[0], job.Kernel)) { }

    /// <summary>
    /// A pilot needs a fixed precision, so it follows the effort weakly, and a slow kernel needs more.
    /// </summary>
    public double Pilot => Math.Min(Math.Pow(Effort, 0.75), 4) * (CarByCar ? 12 : 2);

    public double Coefficients => 40 * Effort;

    /// <summary>Enough for a few per cent: for small studies, and for those that end before any collapse.</summary>
    public double RoughCoefficients => 3 * Effort;

    public double Relaxation => 15 * Effort;

    public double Sampling => 50 * Effort;

    /// <summary>Sixteen give error bars good to a fifth. Long runs take more, to keep many cores busy.</summary>
    public int Realisations => 16 * (int)Math.Clamp(Math.Round(Math.Sqrt(Effort / 4)), 1, 64);
}
