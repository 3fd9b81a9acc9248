namespace Nasch.Circuits;

/// <summary>A node of a circuit as a function of at most three earlier ones, in rising order.</summary>
internal sealed record Cut(int[] Leaves, int Table);

/// <summary>
/// Chooses the nodes of a circuit that are worth computing, and the cut that each is computed from, so that few
/// instructions remain. It is the mapping of logic to look-up tables, as for a programmable chip: first by each cut's
/// share of the cost below it, then by the exact cost that a cut adds to the others.
/// </summary>
/// <remarks>
/// Where a node is 1 while all inputs are 0, its opposite is computed instead. Then no operand needs a NOT.
/// </remarks>
internal sealed class Cover
{
    private const int CutsPerNode = 10, ExactPasses = 2;

    private readonly bool hasTernary;
    private readonly List<Cut>[] cuts;
    private readonly Cut?[] chosen;
    private readonly bool[] isOpposite;
    private readonly int[] uses;

    public Cover(Circuit circuit)
    {
        hasTernary = circuit.HasTernary;
        int count = circuit.Gates.Count;
        (cuts, chosen, isOpposite, uses) = (new List<Cut>[count], new Cut?[count], new bool[count], new int[count]);
        ChooseByShares(circuit);
        foreach (Circuit.Output output in circuit.Outputs)
            Use(new([output.Value.Node], 0), 1);
        for (int pass = 0; pass < ExactPasses; pass++)
        {
            for (int node = 1; node < count; node++)
                ChooseExactly(node);
        }
    }

    public bool IsUsed(int node) => uses[node] > 0;

    /// <summary>Null for an input.</summary>
    public Cut? this[int node] => chosen[node];

    /// <summary>Whether a wire is the opposite of what is computed for its node.</summary>
    public bool Inverts(Bit bit) => bit.IsInverted != isOpposite[bit.Node];

    /// <summary>A cut's table over other leaves. Any of its own that are missing from those count as 0.</summary>
    private static int Over(Cut cut, int[] leaves)
    {
        int table = 0;
        for (int values = 0; values < 1 << Formula.Inputs; values++)
        {
            int own = 0;
            for (int leaf = 0; leaf < cut.Leaves.Length; leaf++)
            {
                if (Array.IndexOf(leaves, cut.Leaves[leaf]) is >= 0 and int place)
                    own |= ((values >> place) & 1) << leaf;
            }

            table |= ((cut.Table >> own) & 1) << values;
        }

        return table;
    }

    /// <summary>Without the leaves that make no difference.</summary>
    private static Cut Reduced(Cut cut)
    {
        bool Matters(int leaf, int place) =>
            ((cut.Table ^ (cut.Table << (1 << place))) & Formula.InputTables[place]) != 0;
        int[] leaves = [.. cut.Leaves.Where(Matters)];
        return new(leaves, Over(cut, leaves));
    }

    private int Cost(Cut cut) => Math.Min(Formula.SizeOf(cut.Table), hasTernary ? 1 : int.MaxValue);

    private void ChooseByShares(Circuit circuit)
    {
        int[] readers = new int[cuts.Length];
        foreach (Circuit.Output output in circuit.Outputs)
            readers[output.Value.Node]++;
        for (int node = cuts.Length - 1; node > 0; node--)
        {
            readers[circuit.Gates[node].A.Node] += Math.Sign(readers[node]);
            readers[circuit.Gates[node].B.Node] += Math.Sign(readers[node]);
        }

        double[] shares = new double[cuts.Length];
        double Share(Cut cut) => Cost(cut) + cut.Leaves.Sum(leaf => shares[leaf]);
        for (int node = 1; node < cuts.Length; node++)
        {
            cuts[node] = [];
            if (readers[node] == 0 || circuit.Gates[node].Port is not null)
                continue;
            cuts[node] = [.. CutsOf(node, circuit.Gates[node]).OrderBy(Share).Take(CutsPerNode)];
            chosen[node] = cuts[node][0];
            shares[node] = Share(cuts[node][0]) / readers[node];
        }
    }

    private List<Cut> CutsOf(int node, Gate gate)
    {
        int Apply(int a, int b)
        {
            (a, b) = (Inverts(gate.A) ? ~a : a, Inverts(gate.B) ? ~b : b);
            return (gate.Operator == Operator.And ? a & b : a ^ b) & Formula.Always;
        }

        Cut[] Through(Bit wire) => [new([wire.Node], Formula.InputTables[0]), .. cuts[wire.Node]];
        isOpposite[node] = Apply(0, 0) != 0;
        List<Cut> found = [];
        foreach (Cut a in Through(gate.A))
        {
            foreach (Cut b in Through(gate.B))
            {
                int[] leaves = [.. a.Leaves.Union(b.Leaves)];
                if (leaves.Length > Formula.Inputs)
                    continue;
                Array.Sort(leaves);
                Cut cut = Reduced(new(leaves, Apply(Over(a, leaves), Over(b, leaves)) ^ Apply(0, 0)));
                if (!found.Exists(other => other.Leaves.SequenceEqual(cut.Leaves)))
                    found.Add(cut);
            }
        }

        return found;
    }

    private void ChooseExactly(int node)
    {
        if (chosen[node] is not { } best || uses[node] == 0)
            return;
        int least = Use(best, -1);
        foreach (Cut cut in cuts[node])
        {
            int cost = Use(cut, 1);
            Use(cut, -1);

            // Of equal cuts the deeper is taken, which may leave a node between them with no reader.
            if (cost < least || (cost == least && cut.Leaves.LastOrDefault() < best.Leaves.LastOrDefault()))
                (best, least) = (cut, cost);
        }

        Use(chosen[node] = best, 1);
    }

    /// <summary>Takes a cut into use or out of it, and returns its cost with all that only it needs.</summary>
    private int Use(Cut cut, int change)
    {
        int cost = Cost(cut);
        foreach (int leaf in cut.Leaves)
        {
            uses[leaf] += change;
            if (uses[leaf] == Math.Max(change, 0) && chosen[leaf] is { } below)
                cost += Use(below, change);
        }

        return cost;
    }
}
