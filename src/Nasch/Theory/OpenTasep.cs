namespace Nasch.Theory;

/// <summary>
/// The open road at vmax = 1, with q = 1 − p. In parallel update δ = 1, and the phases are those of Evans, Rajewsky and
/// Speer, and of de Gier and Nienhuis. In continuous time δ = 0, which gives the matrix product of Derrida, Evans,
/// Hakim and Pasquier.
/// </summary>
/// <param name="P">The chance of slowing down.</param>
/// <param name="Alpha">The chance that a car enters an empty first cell.</param>
/// <param name="Beta">The chance that a car leaves the last.</param>
/// <param name="IsContinuous">Whether time is.</param>
internal sealed record OpenTasep(double P, double Alpha, double Beta, bool IsContinuous = false)
{
    // The series for the flow takes a time that grows as L².
    private const int LongestRoad = 10_000;

    /// <summary>With α and β both above this, the road carries its maximal current.</summary>
    public double Critical => IsContinuous ? Q / 2 : 1 - Math.Sqrt(P);

    /// <summary>
    /// On the infinite road: j = x (q − x) / (q − δ x²), with x the least of α, β and the critical value.
    /// </summary>
    public double Flow =>
        Limiting == Critical ? Critical / 2 : Limiting * (Q - Limiting) / (Q - (Delta * Limiting * Limiting));

    /// <summary>In the middle of the infinite road.</summary>
    public double BulkDensity => Limiting == Critical || Alpha == Beta ? 0.5
        : Alpha < Beta ? Alpha * (1 - (Delta * Alpha)) / (Q - (Delta * Alpha * Alpha))
        : (Q - Beta) / (Q - (Delta * Beta * Beta));

    private double Q => 1 - P;

    private double Delta => IsContinuous ? 0 : 1;

    private double Limiting => Math.Min(Math.Min(Alpha, Beta), Critical);

    /// <summary>
    /// j_L = z_(L−1) / (z_L + δ z_(L−1)), where Σ z_n y^n = (1 − δ u) / ((1 − u/α)(1 − u/β)) and
    /// u = y − δ y u + u²/q. For δ = 1 this is not proved, and tests hold it to exact chains. NaN for a road that is
    /// too long.
    /// </summary>
    public double FlowOn(int length)
    {
        if (length > LongestRoad || Flow == 0)
            return Flow == 0 ? 0 : double.NaN;

        // With y in units of the radius of convergence, the terms neither overflow nor vanish.
        double y = Flow / (1 - (Delta * Flow));
        double[] u = new double[length + 1], entry = new double[length + 1], z = new double[length + 1];
        static double Product(double[] a, double[] b, int n)
        {
            double sum = 0;
            for (int k = 1; k <= n; k++)
                sum += a[k] * b[n - k];
            return sum;
        }

        (entry[0], z[0]) = (1, 1);
        for (int n = 1; n <= length; n++)
        {
            u[n] = (y * (n == 1 ? 1 : -Delta * u[n - 1])) + (Product(u, u, n) / Q);
            entry[n] = Product(u, entry, n) / Alpha;
            z[n] = ((1 - (Delta * Alpha)) * entry[n]) + (Product(u, z, n) / Beta);
        }

        return y * z[length - 1] / (z[length] + (Delta * y * z[length - 1]));
    }
}
