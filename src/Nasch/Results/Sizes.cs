using Nasch.Plans;

namespace Nasch.Studies;

/// <summary>
/// The sizes behind a result. Each has the name and the meaning that it has in a <see cref="Job"/>, and is null where
/// the study did not need it.
/// </summary>
public sealed class Sizes
{
    internal Sizes() { }

    /// <summary>Cells in the ring, L.</summary>
    public int? Length { get; internal init; }

    /// <summary>The times t that were compared with the KPZ laws.</summary>
    public IReadOnlyList<int>? Times { get; internal init; }

    /// <summary>Independent runs, P.</summary>
    public int? Realisations { get; internal init; }

    /// <summary>Time origins in each realisation, M.</summary>
    public int? Origins { get; internal init; }

    /// <summary>Steps between origins, τ.</summary>
    public int? Tau { get; internal init; }

    /// <summary>Steps that were discarded before measuring.</summary>
    public long? Relax { get; internal init; }

    /// <summary>Steps for which each realisation measured the flow at the model's own density.</summary>
    public long? Steps { get; internal init; }

    /// <summary>Cells in the ring on which the coefficients were measured.</summary>
    public int? HydroLength { get; internal init; }

    /// <summary>The spacing of the densities that gave v_col and j″.</summary>
    public double? DensityStep { get; internal init; }

    /// <summary>Those of the coefficients, which are the main ones in a study that measures nothing else.</summary>
    internal static Sizes Of(CoefficientSizes sizes, bool areMain) => new()
    {
        Length = areMain ? sizes.Length : null,
        Realisations = areMain ? sizes.Realisations : null,
        Relax = areMain ? sizes.Relax : null,
        Steps = sizes.Steps,
        HydroLength = sizes.Length,
        DensityStep = (double)sizes.CarStep / sizes.Length,
    };

    /// <summary>With those of the runs that follow the coefficients.</summary>
    internal Sizes With(int length, int realisations, SamplingSizes? sampling = null) => new()
    {
        Length = length,
        Realisations = realisations,
        Times = sampling?.Times,
        Origins = sampling?.Origins,
        Tau = sampling?.Tau > 0 ? sampling.Tau : null,
        Relax = sampling?.Tau > 0 ? sampling.Relax : null,
        Steps = Steps,
        HydroLength = HydroLength,
        DensityStep = DensityStep,
    };
}
