using MathNet.Numerics.LinearAlgebra;

namespace Nasch.Tests.Studies.Open;

/// <summary>
/// The stationary state of a small TASEP in continuous time, by linear algebra. It shares no code with the simulation.
/// A state has a bit for each cell that holds a front.
/// </summary>
internal static class MasterEquation
{
    /// <summary>A front hops at its cell's rate, and leaves the last cell at the rate of the exit.</summary>
    public static (double Flow, double[] Densities) Open(double[] hops, int carLength, double entry, double exit) =>
        Solve(hops.Length, 0, state =>
        [
            .. from cell in Enumerable.Range(0, hops.Length)
               where Has(state, cell) && !Has(state, cell + carLength)
               select cell + 1 < hops.Length
                   ? (state ^ (3 << cell), hops[cell], 0)
                   : (state ^ (1 << cell), exit, 1),
            .. state % (1 << carLength) == 0 ? [(state | 1, entry, 0)] : Array.Empty<(int, double, int)>(),
        ]);

    public static (double Flow, double[] Densities) Ring(double[] hops, int cars) =>
        Solve(hops.Length, (1 << cars) - 1, state =>
        [
            .. from cell in Enumerable.Range(0, hops.Length)
               let next = (cell + 1) % hops.Length
               where Has(state, cell) && !Has(state, next)
               select (state ^ (1 << cell) ^ (1 << next), hops[cell], next == 0 ? 1 : 0),
        ]);

    private static bool Has(int state, int cell) => ((state >> cell) & 1) != 0;

    private static (double, double[]) Solve(int length, int first, Func<int, (int To, double Rate, int Passes)[]> moves)
    {
        List<int> states = [first];
        for (int known = 0; known < states.Count; known++)
            states.AddRange([.. moves(states[known]).Select(move => move.To).Except(states)]);

        Matrix<double> generator = CreateMatrix.Dense<double>(states.Count, states.Count);
        foreach ((int from, int state) in states.Index())
        {
            foreach ((int to, double rate, _) in moves(state))
            {
                generator[states.IndexOf(to), from] += rate;
                generator[from, from] -= rate;
            }
        }

        generator.SetRow(0, CreateVector.Dense(states.Count, 1.0));
        Vector<double> weights = generator.Solve(CreateVector.Dense(states.Count, row => row == 0 ? 1.0 : 0));
        double Mean(Func<int, double> of) => states.Zip(weights, (state, weight) => weight * of(state)).Sum();
        return (
            Mean(state => moves(state).Sum(move => move.Rate * move.Passes)),
            [.. Enumerable.Range(0, length).Select(cell => Mean(state => Has(state, cell) ? 1 : 0))]);
    }
}
