using Nasch.Language;

namespace Nasch.Models;

/// <summary>
/// Cars and trucks on one lane. A truck is a car that remembers being one, so a text rule moves both.
/// </summary>
internal sealed class TruckLane(IChain chain) : IChain
{
    private static readonly RuleText Text = new("""
        param truck_vmax = 1
        param truck_p = 0
        state truck = 0..1
        truck = truck
        v = min(v + 1, truck_vmax if truck else vmax, gap)
        v = max(v - 1, 0) if (chance(truck_p) if truck else chance(p)) else v
        """);

    /// <summary>The model of one kind that moves as this one of two does.</summary>
    public static Model AsOneKind(Model model) => model with
    {
        TruckShare = null,
        Rule = new TextRule(Text).With("truck_vmax", model.VmaxOfTrucks).With("truck_p", model.POfTrucks),
    };

    public void Advance(long steps, LoopDetector? detector = null) => chain.Advance(steps, detector);

    /// <summary>Nobody overtakes, so those that crossed the ring's end last are the rearmost.</summary>
    public Traffic Capture()
    {
        Traffic traffic = chain.Capture();
        Lane lane = traffic.Lanes[0];
        (long laps, long last) = Math.DivRem(traffic.Crossings, Math.Max(lane.Cars, 1));
        byte[] kinds = lane.From(lane.Rearmost).Memories!;
        int inLastLap = kinds.AsSpan(0, (int)last).Count((byte)1);
        return traffic with { TruckCrossings = (laps * kinds.Count((byte)1)) + inLastLap };
    }

    public void Read(Snapshot snapshot) => snapshot.Fill(Capture());

    public void SaveRandomState(BinaryWriter writer) => chain.SaveRandomState(writer);

    public void RestoreRandomState(BinaryReader reader) => chain.RestoreRandomState(reader);
}
