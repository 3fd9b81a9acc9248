using Nasch.Results;
using Nasch.Studies;

namespace Nasch.Commands.Terminal;

/// <summary>The terminal's account of one open road.</summary>
internal static class RoadTables
{
    public static void Print(TextWriter output, RoadResult road)
    {
        string[] header = road.Units is null ? ["", "measured"] : ["", "measured", "on the road"];
        TextTable.Print(output, header, road.Numbers().Select(number => number.Cells(value => $"{value}")));
        foreach (string sentence in RoadSentences.Of(road))
            output.WriteLine(sentence);

        if (road.Laws.Count > 0)
        {
            TextTable.Print(
                output,
                ["maximal current", "measured", "KPZ, from the ring"],
                road.Laws.Select(law => new[] { law.Name, $"{law.Measured}", $"{law.Predicted}" }));
        }

        foreach ((string title, KpzResult current) in RoadSentences.Currents(road))
        {
            output.WriteLine($"{title}:");
            KpzTables.PrintTimes(output, current);
        }
    }
}
