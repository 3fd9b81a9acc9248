namespace Nasch.Reports.Figures;

/// <summary>A place in a panel.</summary>
/// <param name="X">Along the panel.</param>
/// <param name="Y">Up the panel.</param>
/// <param name="Error">One standard error: the half-height of its bar or band. NaN draws neither.</param>
/// <param name="Exact">What a law has there, which is not drawn.</param>
internal readonly record struct Datum(double X, double Y, double Error = double.NaN, double Exact = double.NaN);
