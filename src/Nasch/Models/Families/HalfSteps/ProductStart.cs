using Nasch.Randomness;

namespace Nasch.Models.Families.HalfSteps;

/// <summary>
/// Draws the stationary state of a <see cref="HalfStepRule"/> on a ring: independent cells, given the numbers of trucks
/// and cars. It first draws how many even and odd cells have each content, and then shuffles them.
/// </summary>
internal sealed class ProductStart
{
    // Each sweep shrinks what is left of the first counts by a factor that does not depend on the ring.
    private const int Sweeps = 40, Contents = 4;
    private const double Negligible = 1e-18;

    // Changes that keep the cells and the vehicles: two counts go up by one, and two go down.
    private static readonly int[][] Moves =
    [
        .. from a in Enumerable.Range(0, Contents)
           from b in Enumerable.Range(0, a)
           select new[] { a, Contents + b, b, Contents + a },
        [0, 3, 1, 2],
        [Contents, Contents + 3, Contents + 1, Contents + 2],
    ];

    // For the even cells, and then for the odd ones.
    private readonly int[] counts = new int[2 * Contents];
    private readonly double[] weights;
    private readonly RandomStream random;

    private ProductStart(Ring ring, StreamKey key)
    {
        (double[] even, double[] odd) = ((HalfStepRule)ring.Model.Rule).Weights(ring.Model);
        (weights, random) = ([.. even, .. odd], new(key.For(Purpose.Start)));
        (int trucks, int cars) = (ring.OfFirstKind!.Value, ring.Cars - ring.OfFirstKind.Value);
        for (int cell = 0; cell < ring.Length; cell++)
            counts[(cell % 2 * Contents) + (cell < trucks ? 1 : 0) + (cell >= ring.Length - cars ? 2 : 0)]++;
    }

    public static Traffic Draw(Ring ring, StreamKey key)
    {
        var start = new ProductStart(ring, key);
        int[][] allowed = Array.FindAll(Moves, move => move.All(count => start.weights[count] > 0));
        for (int sweep = 0; sweep < Sweeps; sweep++)
            Array.ForEach(allowed, start.DrawAlong);

        var cells = new Cell<bool>[ring.Length];
        for (int cell = 0; cell < cells.Length; cell++)
            cells[cell] = start.Take(cell % 2, (cells.Length - cell + 1) / 2);
        return HalfStepChain.Listed(ring.Model, cells);
    }

    private Cell<bool> Take(int side, int cellsLeft)
    {
        int content = 0;
        for (int rank = random.NextBelow(cellsLeft); rank >= counts[(side * Contents) + content]; content++)
            rank -= counts[(side * Contents) + content];
        counts[(side * Contents) + content]--;
        return HalfStepRule.Contents[content];
    }

    /// <summary>Gibbs sampling: how often the move is made is drawn from its exact law, given all else.</summary>
    private void DrawAlong(int[] move)
    {
        (int a, int b, int c, int d) = (move[0], move[1], move[2], move[3]);
        double gain = weights[a] * weights[b] / (weights[c] * weights[d]);
        double Ratio(int made) =>
            gain * (counts[c] - made) * (counts[d] - made) / ((counts[a] + made + 1.0) * (counts[b] + made + 1.0));

        int least = -Math.Min(counts[a], counts[b]), likeliest = 0;
        while (Ratio(likeliest) > 1)
            likeliest++;
        while (likeliest > least && Ratio(likeliest - 1) < 1)
            likeliest--;

        (int first, double lowest) = (likeliest, 1);
        while (first > least && lowest > Negligible)
            lowest /= Ratio(--first);
        List<double> sums = [lowest];
        for (double weight = lowest; first + sums.Count <= likeliest || weight > Negligible;)
            sums.Add(sums[^1] + (weight *= Ratio(first + sums.Count - 1)));

        double drawn = random.NextDouble() * sums[^1];
        int times = first + sums.FindIndex(sum => sum > drawn);
        (counts[a], counts[b]) = (counts[a] + times, counts[b] + times);
        (counts[c], counts[d]) = (counts[c] - times, counts[d] - times);
    }
}
