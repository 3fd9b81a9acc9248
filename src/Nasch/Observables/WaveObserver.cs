using System.Numerics;
using Nasch.Models;

namespace Nasch.Observables;

/// <summary>
/// Follows the longest wave of a ring's density, w = Σ_x (n_x − ρ) exp(2πi x / L) / √L, and adds up w(t + lag) w(t)*
/// for lags of 0, 1, 2, … intervals.
/// </summary>
internal sealed class WaveObserver(string name, FrameSchedule schedule, int lags) : IObserver
{
    // Amplitudes are stored in whole multiples of 1 / this.
    private const double Unit = 1024;

    private readonly long[] real = new long[schedule.Frames + 1], imaginary = new long[schedule.Frames + 1];
    private int frames;

    public long? NextStep => schedule.StepOf(frames);

    public static string RealName(string name) => $"{name}/wave_real";

    public static string ImaginaryName(string name) => $"{name}/wave_imaginary";

    public void Observe(Frame frame)
    {
        // The cars are counted in stretches of eight cells. What that adds are short waves, which die out at once.
        Snapshot road = frame.Cells;
        double density =
            (double)road.Occupied.Sum(lane => lane.Sum(word => BitOperations.PopCount(word))) / road.Length;
        Complex wave = 0, phase = 1, turn = Complex.FromPolarCoordinates(1, 2 * Math.PI * 8 / road.Length);
        for (int cell = 0; cell < road.Length; cell += 8, phase *= turn)
        {
            double surplus = -density * Math.Min(8, road.Length - cell);
            foreach (ulong[] lane in road.Occupied)
                surplus += BitOperations.PopCount((lane[cell >> 6] >> cell) & 0xFF);
            wave += surplus * phase;
        }

        wave *= Unit / Math.Sqrt(road.Length);
        (real[frames], imaginary[frames++]) = ((long)Math.Round(wave.Real), (long)Math.Round(wave.Imaginary));
    }

    /// <summary>Every lag has the same origins t.</summary>
    public void Report(Sums sums)
    {
        long[] Products(long[] later, long[] earlier) =>
        [
            .. Enumerable.Range(0, lags + 1)
                .Select(lag => Enumerable.Range(0, Math.Max(frames - lags, 0)).Sum(t => later[t + lag] * earlier[t])),
        ];

        sums.Add(RealName(name), [.. Products(real, real).Zip(Products(imaginary, imaginary), (a, b) => a + b)]);
        sums.Add(ImaginaryName(name), [.. Products(imaginary, real).Zip(Products(real, imaginary), (a, b) => a - b)]);
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(frames);
        writer.WriteAll<long>(real);
        writer.WriteAll<long>(imaginary);
    }

    public void Restore(BinaryReader reader)
    {
        frames = reader.ReadInt32();
        reader.ReadAll<long>(real);
        reader.ReadAll<long>(imaginary);
    }
}
