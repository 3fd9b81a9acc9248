namespace Nasch.Models;

/// <summary>Arrangements of cars to start a chain from.</summary>
internal static class Starts
{
    /// <summary>The paper's start: cars as evenly spread as cells allow, all at top speed.</summary>
    public static Traffic EquallySpaced(Model model, int length, int carsPerLane)
    {
        var lane = new Lane(new int[carsPerLane], new byte[carsPerLane]);
        for (int car = 0; car < carsPerLane; car++)
            lane.Positions[car] = (int)((long)car * length / carsPerLane);
        Array.Fill(lane.Speeds, (byte)model.Vmax);
        return new Traffic(length, [.. Enumerable.Repeat(lane, model.Lanes)]);
    }
}
