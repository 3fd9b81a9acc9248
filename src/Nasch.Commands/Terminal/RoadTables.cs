using Nasch.Results;
using Nasch.Studies;

namespace Nasch.Commands.Terminal;

/// <summary>The terminal's account of one open road.</summary>
internal static class RoadTables
{
    public static void Print(TextWriter output, RoadResult road, Capacity? capacity)
    {
        string[] header = road.Units is null ? ["", "measured"] : ["", "measured", "on the road"];
        TextTable.Print(output, header, road.Numbers().Select(number =>
            new[] { number.Name, $"{number.Value}",
                $"{number.Value * number.Factor} {number.Unit}" }[..header.Length]));
        foreach (string sentence in RoadSentences.Of(road, capacity))
            output.WriteLine(sentence);

        if (road.Laws.Count > 0)
        {
            TextTable.Print(
                output,
                ["maximal current", "measured", "KPZ, from the ring"],
                road.Laws.Select(law => new[] { law.Name, $"{law.Measured}", $"{law.Predicted}" }));
        }

        foreach ((string title, PointResult current) in RoadSentences.Currents(road))
        {
            output.WriteLine($"{title}:");
            ResultTables.PrintTimes(output, current);
        }
    }
}
