using MathNet.Numerics.Distributions;
using Nasch.Models;
using Nasch.Models.Families.OneLane;
using Nasch.Randomness;

namespace Nasch.Tests.Models;

/// <summary>Small rings against their Markov chain, which is solved here with no code from the library.</summary>
public class SmallRingTests
{
    private const int Samples = 20000;

    [Theory]
    [InlineData(Kernel.Fast, 9, 3, 2, 0.25)]
    [InlineData(Kernel.Fast, 11, 3, 3, 0.37)]
    [InlineData(Kernel.Fast, 4, 2, 5, 0.6)]
    [InlineData(Kernel.Plain, 9, 3, 2, 0.25)]
    public void Advance_VisitsStatesAtTheirStationaryRates(Kernel kernel, int length, int cars, int vmax, double p)
    {
        var model = new Model { Vmax = vmax, P = p };
        IChain chain = Chains.Start(model, kernel, Starts.EquallySpaced(model, length, cars), StreamKey.Of(1, "ring"));
        AssertFollows(Stationary(model, length, cars), _ =>
        {
            chain.Advance(100);
            Lane lane = chain.Capture().Lanes[0];
            return Name(length, lane.Positions, [.. lane.Speeds.Select(speed => (int)speed)]);
        });
    }

    [Theory]
    [InlineData(8, 3, 0.25)]
    [InlineData(9, 6, 0.7)]
    [InlineData(5, 1, 0.1)]
    public void TasepSampler_DrawsTheStationaryState(int length, int cars, double p)
    {
        var model = new Model { Vmax = 1, P = p };
        Dictionary<string, double> bySites = Stationary(model, length, cars)
            .GroupBy(state => state.Key.Replace('1', '0'), state => state.Value)
            .ToDictionary(group => group.Key, group => group.Sum());
        AssertFollows(bySites, sample =>
        {
            Traffic drawn = TasepSampler.Draw(model, length, cars, StreamKey.Of((ulong)sample, "ring"));
            return Name(length, drawn.Lanes[0].Positions, new int[cars]);
        });
    }

    private static void AssertFollows(Dictionary<string, double> exact, Func<int, string> draw)
    {
        var counts = Enumerable.Range(0, Samples).Select(draw).CountBy(state => state).ToDictionary();
        Assert.All(counts.Keys, state => Assert.True(exact.GetValueOrDefault(state) > 1e-12, state));

        // Pearson's test, with the rare states pooled.
        var cells = exact
            .Where(state => state.Value > 1e-12)
            .GroupBy(state => state.Value * Samples < 10 ? "rare" : state.Key)
            .Select(cell =>
                (Expected: Samples * cell.Sum(s => s.Value), Seen: cell.Sum(s => counts.GetValueOrDefault(s.Key))))
            .ToList();
        double chiSquare = cells.Sum(cell => Math.Pow(cell.Seen - cell.Expected, 2) / cell.Expected);
        Assert.InRange(chiSquare, 0, ChiSquared.InvCDF(cells.Count - 1, 0.9999));
    }

    private static Dictionary<string, double> Stationary(Model model, int length, int cars)
    {
        Dictionary<string, double> weights = new() { [new string('0', cars).PadRight(length, '.')] = 1 };
        Dictionary<string, List<(string State, double Chance)>> moves = [];
        for (int step = 0; step < 600; step++)
        {
            Dictionary<string, double> next = [];
            foreach ((string state, double weight) in weights)
            {
                if (!moves.TryGetValue(state, out var successors))
                    moves[state] = successors = [.. Successors(state, model)];
                foreach ((string successor, double chance) in successors)
                    next[successor] = next.GetValueOrDefault(successor) + (weight * chance);
            }

            weights = next;
        }

        return weights;
    }

    private static IEnumerable<(string, double)> Successors(string road, Model model)
    {
        int[] cells = [.. Enumerable.Range(0, road.Length).Where(cell => road[cell] != '.')];
        for (int slowed = 0; slowed < 1 << cells.Length; slowed++)
        {
            int[] speeds = new int[cells.Length];
            double chance = 1;
            for (int car = 0; car < cells.Length; car++)
            {
                int speed = 0,
                    wish = Math.Min(road[cells[car]] - '0' + 1, model.Vmax);
                while (speed < wish && road[(cells[car] + speed + 1) % road.Length] == '.')
                    speed++;
                bool slows = ((slowed >> car) & 1) != 0;
                speeds[car] = slows && speed > 0 ? speed - 1 : speed;
                chance *= slows ? model.P : 1 - model.P;
            }

            yield return (Name(road.Length, [.. cells.Zip(speeds, (x, v) => (x + v) % road.Length)], speeds), chance);
        }
    }

    private static string Name(int length, int[] positions, int[] speeds)
    {
        char[] road = new string('.', length).ToCharArray();
        for (int car = 0; car < positions.Length; car++)
            road[positions[car]] = (char)('0' + speeds[car]);
        return new string(road);
    }
}
