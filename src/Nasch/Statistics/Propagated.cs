namespace Nasch.Statistics;

/// <summary>A result with its own noise, and with errors that it shares with others.</summary>
/// <param name="Sampled">The value, with the noise alone.</param>
/// <param name="Shifts">How far each shared source of error moves it.</param>
internal sealed record Propagated(Estimate Sampled, double[] Shifts)
{
    public double SharedError => Math.Sqrt(Shifts.Sum(shift => shift * shift));

    public Estimate Total => Sampled.Widened(SharedError);

    /// <summary>What moves both alike drops out of their difference.</summary>
    public static Propagated operator -(Propagated left, Propagated right) =>
        new(left.Sampled - right.Sampled, [.. left.Shifts.Zip(right.Shifts, (a, b) => a - b)]);
}
