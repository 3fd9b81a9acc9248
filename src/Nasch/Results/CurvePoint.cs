using Nasch.Statistics;

namespace Nasch.Studies;

/// <summary>One point of a measured curve.</summary>
/// <param name="X">The abscissa.</param>
/// <param name="Y">The measured value.</param>
/// <param name="Exact">The theory's value, averaged as the measurement was, or NaN where there is none.</param>
public readonly record struct CurvePoint(double X, Estimate Y, double Exact);
