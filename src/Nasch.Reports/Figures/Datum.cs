namespace Nasch.Reports.Figures;

/// <summary>A place in a panel, with the half-height of its bar or band. An error of NaN draws neither.</summary>
internal readonly record struct Datum(double X, double Y, double Error = double.NaN);
