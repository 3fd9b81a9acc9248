namespace Nasch.Theory;

/// <summary>The stored form of a law: the coefficients of two <see cref="PiecewiseChebyshev"/> curves.</summary>
/// <param name="Start">Where the first piece of each curve begins.</param>
/// <param name="LogDensity">The coefficients of ln(pdf).</param>
/// <param name="LogOdds">The coefficients of ln(cdf / (1 - cdf)), which resolves both tails.</param>
internal sealed record LawTable(double Start, double[] LogDensity, double[] LogOdds);
