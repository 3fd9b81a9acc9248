namespace Nasch.Theory;

/// <summary>
/// An asymptotic series exp(−Rate x^(3/2)) x^Power Σ_k Terms_k x^(−3k/2). From x = 16 on, the upper tails of the laws
/// of the current are such series of the Airy function, to the last digit of a double.
/// </summary>
internal sealed record AiryTail(double Rate, double Power, double[] Terms)
{
    private const int Count = 30;

    /// <summary>The density 2 Ai.</summary>
    public static AiryTail BaikRains => 2 * Airy;

    /// <summary>The density Ai / 2.</summary>
    public static AiryTail Goe => 0.5 * Airy;

    /// <summary>The density ∫ Ai².</summary>
    public static AiryTail Gue => (Airy * Airy).Integral();

    /// <summary>The density ∫ Ai² / 2 − Ai ∫ Ai / 4, whose first terms cancel.</summary>
    public static AiryTail Gse
    {
        get
        {
            AiryTail first = 0.5 * Gue, second = 0.25 * Airy * Airy.Integral();
            return new(first.Rate, first.Power - 1.5, [.. first.Terms.Zip(second.Terms, (a, b) => a - b).Skip(1)]);
        }
    }

    private static AiryTail Airy
    {
        get
        {
            double[] terms = new double[Count];
            terms[0] = 0.5 / Math.Sqrt(Math.PI);
            for (int k = 1; k < Count; k++)
                terms[k] = -terms[k - 1] * ((6 * k) - 5) * ((6 * k) - 1) / (48.0 * k);
            return new(2.0 / 3, -0.25, terms);
        }
    }

    public static AiryTail operator *(double factor, AiryTail a) =>
        a with { Terms = Array.ConvertAll(a.Terms, term => factor * term) };

    public static AiryTail operator *(AiryTail a, AiryTail b) => new(
        a.Rate + b.Rate,
        a.Power + b.Power,
        [.. a.Terms.Select((_, k) => Enumerable.Range(0, k + 1).Sum(i => a.Terms[i] * b.Terms[k - i]))]);

    /// <summary>From x to infinity.</summary>
    public AiryTail Integral()
    {
        double[] terms = new double[Terms.Length];
        for (int k = 0; k < terms.Length; k++)
            terms[k] = (Terms[k] + (k == 0 ? 0 : (Power + 1 - (1.5 * k)) * terms[k - 1])) / (1.5 * Rate);
        return new(Rate, Power - 0.5, terms);
    }

    public double Logarithm(double x)
    {
        // Every tail has underflowed long before, and an infinite x would give infinity minus infinity.
        x = Math.Min(x, 1e6);
        double power = x * Math.Sqrt(x), inverse = 1 / power, sum = 0;
        for (int k = Terms.Length - 1; k >= 0; k--)
            sum = (sum * inverse) + Terms[k];
        return Math.Log(sum) + (Power * Math.Log(x)) - (Rate * power);
    }
}
