namespace Nasch.Plans;

/// <summary>The sizes of the runs that measure the coefficients.</summary>
/// <param name="Length">Cells in the ring.</param>
/// <param name="Cars">Cars per lane at the central density.</param>
/// <param name="CarStep">The difference in cars per lane between neighbouring densities.</param>
/// <param name="Realisations">Independent runs at each density.</param>
/// <param name="Relax">Steps that each run discards; 0 where its start is drawn exactly.</param>
/// <param name="Steps">Steps that each run at the central density measures.</param>
internal sealed record CoefficientSizes(int Length, int Cars, int CarStep, int Realisations, long Relax, long Steps);
