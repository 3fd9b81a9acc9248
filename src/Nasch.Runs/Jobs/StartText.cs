using Nasch.Models;
using Nasch.Runs.Files;

namespace Nasch.Runs.Jobs;

/// <summary>A starting state as CSV. Equal states give equal text.</summary>
internal static class StartText
{
    public static string Of(Traffic state)
    {
        Range columns = state.Lanes[0].Kinds is null ? ..^1 : ..;
        return Csv.Text(
            ((string[])["lane", "position", "speed", "format", "kind"])[columns],
            from lane in state.Lanes.Index()
            from car in Enumerable.Range(0, lane.Item.Cars).OrderBy(car => lane.Item.Positions[car])
            let row =
                new double[]
                {
                    lane.Index + 1, lane.Item.Positions[car], lane.Item.Speeds[car], Csv.Format,
                    lane.Item.KindOf(car),
                }
            select row[columns]);
    }
}
