using Nasch.Models;

namespace Nasch.Observables;

/// <summary>Records, at each of the given steps, the odometer and the roughness of the height profile.</summary>
internal sealed class TimelineObserver(string name, IReadOnlyList<long> steps, int? kind = null) : IObserver
{
    /// <summary>Roughness is stored in whole multiples of 1 / this.</summary>
    public const double RoughnessUnit = 1 << 16;

    private readonly long[] odometer = new long[steps.Count];
    private readonly long[] roughness = new long[steps.Count];
    private int frames;

    public long? NextStep => frames < steps.Count ? steps[frames] : null;

    public static string OdometerName(string name) => $"{name}/odometer";

    public static string RoughnessName(string name) => $"{name}/roughness";

    public void Observe(Frame frame)
    {
        Snapshot snapshot = frame.Cells.Of(kind);
        odometer[frames] = snapshot.Odometer();
        roughness[frames++] = (long)Math.Round(Roughness(snapshot) * RoughnessUnit);
    }

    public void Report(Sums sums)
    {
        sums.Add(OdometerName(name), odometer);
        sums.Add(RoughnessName(name), roughness);
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(frames);
        writer.WriteAll<long>(odometer);
        writer.WriteAll<long>(roughness);
    }

    public void Restore(BinaryReader reader)
    {
        frames = reader.ReadInt32();
        reader.ReadAll<long>(odometer);
        reader.ReadAll<long>(roughness);
    }

    /// <summary>
    /// W², the variance along the ring of the surplus of cars per lane up to each 64th cell. It is the slowest
    /// observable, and tends to κ L / 12.
    /// </summary>
    private static double Roughness(Snapshot snapshot)
    {
        int words = snapshot.Occupied[0].Length, lanes = snapshot.Occupied.Length;
        double density = (double)Enumerable.Range(0, words).Sum(word => CarsIn(snapshot, word)) / snapshot.Length;
        double sum = 0, squares = 0;
        long cars = 0;
        for (int word = 0; word < words; word++)
        {
            double surplus = (cars - (density * 64 * word)) / lanes;
            sum += surplus;
            squares += surplus * surplus;
            cars += CarsIn(snapshot, word);
        }

        return (squares / words) - (sum / words * (sum / words));
    }

    private static int CarsIn(Snapshot snapshot, int word)
    {
        int cars = 0;
        foreach (ulong[] cells in snapshot.Occupied)
            cars += (int)ulong.PopCount(cells[word]);
        return cars;
    }
}
