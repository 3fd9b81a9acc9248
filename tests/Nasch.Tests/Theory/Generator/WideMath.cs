namespace Nasch.Tests.Theory.Generator;

/// <summary>The few functions that the laws need in <see cref="Wide"/> arithmetic.</summary>
internal static class WideMath
{
    public static Wide Sqrt(Wide x)
    {
        Wide root = Math.Sqrt((double)x);
        for (int goodBits = 50; goodBits < Wide.Bits; goodBits *= 2)
            root = (root + x / root) / 2;
        return root;
    }

    public static Wide Exp(Wide x)
    {
        if (x.Magnitude > -4)
        {
            Wide root = Exp(x / 2);
            return root * root;
        }

        Wide sum = 0, term = 1;
        for (int k = 1; term.Magnitude > -Wide.Bits; k++)
        {
            sum += term;
            term = term * x / k;
        }
        return sum;
    }

    /// <summary>Ai and Ai' from their asymptotic series, which reach full precision for x above 30.</summary>
    public static (Wide Value, Wide Slope) Airy(double x)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(x, 30);
        Wide root = Sqrt(x), zeta = 2 * x * root / 3;
        Wide valueSum = 1, slopeSum = 1, term = 1;
        for (int k = 1; term.Magnitude > -Wide.Bits; k++)
        {
            term = -term * ((6 * k - 5) * (6 * k - 1)) / (72 * k * zeta);
            valueSum += term;
            slopeSum -= term * (6 * k + 1) / (6 * k - 1);
        }
        Wide envelope = Exp(-zeta) / (2 * Sqrt(Pi() * root));
        return (envelope * valueSum, -envelope * root * slopeSum);
    }

    public static Wide Polynomial(Wide[] coefficients, Wide x)
    {
        Wide sum = 0;
        for (int k = coefficients.Length - 1; k >= 0; k--)
            sum = sum * x + coefficients[k];
        return sum;
    }

    public static Wide[] Derivative(Wide[] coefficients) => [.. coefficients.Select((c, k) => k * c).Skip(1)];

    public static Wide[] Integral(Wide[] coefficients, Wide constant) =>
        [constant, .. coefficients.Select((c, k) => c / (k + 1))];

    // Euler's series: pi = 2 (1 + 1/3 + 1*2/(3*5) + ...).
    private static Wide Pi()
    {
        Wide sum = 0, term = 2;
        for (int k = 1; term.Magnitude > -Wide.Bits; k++)
        {
            sum += term;
            term = term * k / (2 * k + 1);
        }
        return sum;
    }
}
