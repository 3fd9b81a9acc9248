namespace Nasch.Plans;

/// <summary>The sizes of the runs that measure the structure function and the current.</summary>
/// <param name="Length">Cells in the ring, L.</param>
/// <param name="Times">The times t, in rising order.</param>
/// <param name="Realisations">Independent runs, P.</param>
/// <param name="Origins">Time origins in each run, M.</param>
/// <param name="Tau">Steps between origins, τ; 0 where each is a fresh start.</param>
/// <param name="Relax">Steps in each of the two levels of relaxation; 0 when the start is drawn exactly.</param>
internal sealed record SamplingSizes(
    int Length, IReadOnlyList<int> Times, int Realisations, int Origins, int Tau, long Relax);
