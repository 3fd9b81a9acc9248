using System.IO.Hashing;
using Nasch.Observables;
using Nasch.Studies;

namespace Nasch.Runs.Checkpoints;

/// <summary>
/// A hash of what a stage's units do. Plans are worked out again at every start, and sums from another plan would
/// give wrong results in silence. It leaves out the number of units and all costs.
/// </summary>
internal static class PlanFingerprint
{
    // A unit with more legs than this repeats one with other random numbers.
    private const int MostLegs = 64;

    public static ulong Of(Stage stage)
    {
        using var bytes = new MemoryStream();
        var writer = new BinaryWriter(bytes);
        Span<ulong> stream = stackalloc ulong[2];
        IReadOnlyList<Leg> legs = stage.LegsOf(0);
        writer.Write(legs.Count);
        foreach ((string name, long value) in stage.Legend)
            writer.Write(Words.Of($"{name}={value}"));
        foreach (Leg leg in legs.Take(MostLegs))
        {
            // The streams' names hold the seed and the model.
            leg.Key.Fill(stream);
            writer.WriteAll<ulong>(stream);
            writer.Write(Words.Name(leg.Ring.Kernel));
            writer.WriteAll<long>([leg.Ring.Length, leg.Ring.Cars, leg.Steps]);

            // A new observer's state shows the sizes of its sums, and the layout of its checkpoints.
            IObserver observer = leg.Observer();
            writer.Write(observer.NextLook ?? -1);
            observer.Save(writer);
        }

        return XxHash3.HashToUInt64(bytes.GetBuffer().AsSpan(0, (int)bytes.Length));
    }
}
