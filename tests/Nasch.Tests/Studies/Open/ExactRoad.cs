using Nasch.Models;

namespace Nasch.Tests.Studies.Open;

/// <summary>
/// The Markov chain of a small NaSch road with the simple boundary, solved by iteration. It shares no code with the
/// simulation. A state has a letter for each cell: a dot, or the car's speed.
/// </summary>
internal sealed record ExactRoad(int Length, int Vmax, double P, double Alpha, double Beta)
{
    public Light Light { get; init; }

    public Ramp Ramp { get; init; }

    public Stretch Slow { get; init; }

    public (double Flow, double[] Densities) Solve()
    {
        Dictionary<(string, bool), (string Next, double Chance, int Left)[]> known = [];
        Dictionary<string, double> now = new() { [new('.', Length)] = 1 };
        int cycle = Light?.Cycle ?? 1;
        for (double before = -1; ;)
        {
            double flow = 0;
            double[] densities = new double[Length];
            for (int step = 0; step < cycle; step++)
            {
                bool red = Light is not null && (step + cycle - Light.Offset) % cycle >= Light.Green;
                Dictionary<string, double> next = [];
                foreach ((string state, double weight) in now)
                {
                    if (!known.TryGetValue((state, red), out var moves))
                        known[(state, red)] = moves = [.. Moves(state, red)];
                    foreach ((string to, double chance, int left) in moves)
                    {
                        next[to] = next.GetValueOrDefault(to) + (weight * chance);
                        flow += weight * chance * left / cycle;
                    }

                    for (int cell = 0; cell < Length; cell++)
                        densities[cell] += state[cell] == '.' ? 0 : weight / cycle;
                }

                now = next;
            }

            if (flow > 0 && Math.Abs(flow + densities.Sum() - before) < 1e-12)
                return (flow, densities);
            before = flow + densities.Sum();
        }
    }

    private static IEnumerable<(string, double, int)> Then(
        IEnumerable<(string Cells, double Chance, int Left)> outcomes,
        Func<string, (int Cell, int Speed, double Chance)[]> choices) =>
        from outcome in outcomes
        from choice in choices(outcome.Cells)
        where choice.Chance > 0
        let stays = choice.Cell >= 0 && choice.Cell < outcome.Cells.Length
        select (
            stays ? outcome.Cells.Remove(choice.Cell, 1).Insert(choice.Cell, $"{choice.Speed}") : outcome.Cells,
            outcome.Chance * choice.Chance,
            outcome.Left + (choice.Cell >= outcome.Cells.Length ? 1 : 0));

    private IEnumerable<(string, double, int)> Moves(string state, bool red)
    {
        IEnumerable<(string, double, int)> outcomes = [(new('.', Length), 1, 0)];
        foreach (int cell in Enumerable.Range(0, Length).Where(cell => state[cell] != '.'))
            outcomes = Then(outcomes, _ => Choices(state, cell, red));
        if (state[0] == '.')
            outcomes = Then(outcomes, _ => [(0, Vmax, Alpha), (-1, 0, 1 - Alpha)]);
        return Ramp is null ? outcomes : Then(outcomes, cells =>
            cells[Ramp.Cell] == '.' ? [(Ramp.Cell, Vmax, Ramp.Rate), (-1, 0, 1 - Ramp.Rate)] : [(-1, 0, 1)]);
    }

    private (int, int, double)[] Choices(string state, int cell, bool red)
    {
        bool slow = Slow is not null && cell >= Slow.From && cell < Slow.To;
        double p = slow ? Slow.P ?? P : P;
        int speed = Math.Min(state[cell] - '0' + 1, slow ? Slow.Vmax ?? Vmax : Vmax), free = 0;
        while (free < speed && (cell + free + 1 >= Length || state[cell + free + 1] == '.')
            && !(red && cell + free + 1 == Light.Cell))
        {
            free++;
        }

        double leaves = cell + free >= Length ? Beta : 0;
        int braked = Math.Min(free, Length - 1 - cell), dawdled = Math.Max(braked - 1, 0);
        return [(Length, 0, leaves), (cell + braked, braked, (1 - leaves) * (1 - p)),
            (cell + dawdled, dawdled, (1 - leaves) * p)];
    }
}
