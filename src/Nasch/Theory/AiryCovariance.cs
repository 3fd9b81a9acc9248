using Nasch.Theory.Tables;

namespace Nasch.Theory;

/// <summary>The covariances g₁ and g₂ of the Airy processes, at two places a distance x apart.</summary>
internal static class AiryCovariance
{
    private const double End = PiecewiseChebyshev.Width;

    private static readonly PiecewiseChebyshev TableOne = new(0, AiryTable.One()), TableTwo = new(0, AiryTable.Two());

    /// <summary>Beyond the table, where it is under 4e-7, it follows its leading decay exp(−4 x³ / 3).</summary>
    public static double One(double x) => Math.Abs(x) is var distance && distance <= End
        ? TableOne.At(distance)
        : TableOne.At(End) * Math.Exp(4 * (Math.Pow(End, 3) - Math.Pow(distance, 3)) / 3);

    /// <summary>It decays as 1 / x², so the table holds (1 + x²) g₂ against 2x / (1 + x).</summary>
    public static double Two(double x) => TableTwo.At(End - (End / (1 + Math.Abs(x)))) / (1 + (x * x));
}
