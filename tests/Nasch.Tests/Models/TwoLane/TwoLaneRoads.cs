using Nasch.Models;

namespace Nasch.Tests.Models.TwoLane;

internal static class TwoLaneRoads
{
    /// <summary>A character for each cell: a dot if it is empty, and otherwise the speed of its car.</summary>
    public static Traffic Parse(string first, string second) => new(first.Length, [Parse(first), Parse(second)]);

    public static Traffic Scattered(Random random, int length, int firstCars, int secondCars, int vmax)
    {
        Lane Scatter(int cars) => Roads.Scattered(random, length, cars, vmax, length);
        return new Traffic(length, [Scatter(firstCars), Scatter(secondCars)], Crossings: 17);
    }

    public static string Draw(Traffic traffic, int lane)
    {
        char[] cells = new string('.', traffic.Length).ToCharArray();
        foreach ((int cell, byte speed) in traffic.Lanes[lane].Positions.Zip(traffic.Lanes[lane].Speeds))
            cells[cell] = (char)('0' + speed);
        return new string(cells);
    }

    private static Lane Parse(string cells)
    {
        int[] positions = [.. Enumerable.Range(0, cells.Length).Where(cell => cells[cell] != '.')];
        return new Lane(positions, [.. positions.Select(cell => (byte)(cells[cell] - '0'))]);
    }
}
