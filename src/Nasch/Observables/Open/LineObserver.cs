using Nasch.Models;

namespace Nasch.Observables.Open;

/// <summary>Reads what each <see cref="CountingLine"/> counted between two steps.</summary>
internal sealed class LineObserver(string name, long from, long to)
    : RoadObserver(name, frame => frame switch { 0 => from, 1 => to, _ => null })
{
    public const string Steps = "steps", Passed = "passed", Speeds = "speeds", Occupied = "occupied", Joined = "joined";

    public static string PartOf(int cell, string count) => Words.Of($"cell{cell}/{count}");

    protected override void Observe(IOpenRoads roads, Frame frame)
    {
        Sum(Steps, 1)[0] = to - from;
        foreach (CountingLine line in roads.Tally.Lines)
        {
            Read(Passed, line.Passed);
            if (line.HasRamp)
                Read(Joined, line.Joined);
            if (line.HasDetector)
            {
                Read(Speeds, line.Speeds);
                Read(Occupied, line.Occupied);
            }

            void Read(string count, CopyCounter counter)
            {
                long[] signed = new long[roads.Tally.Copies];
                counter.AddTo(signed, Seen == 0 ? -1 : 1);
                AddByGroup(signed, Sum(PartOf(line.Cell, count)));
            }
        }
    }
}
