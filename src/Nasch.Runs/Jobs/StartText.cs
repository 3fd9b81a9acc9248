using Nasch.Models;
using Nasch.Runs.Files;

namespace Nasch.Runs.Jobs;

/// <summary>A starting state as CSV. Equal states give equal text.</summary>
internal static class StartText
{
    public static string Of(Traffic state) => Csv.Text(
        ["lane", "position", "speed", "format"],
        state.Lanes.SelectMany((lane, index) => lane.Positions.Zip(lane.Speeds).Order()
            .Select(car => new double[] { index + 1, car.First, car.Second, Csv.Format })));
}
