namespace Nasch.Circuits;

/// <summary>A load, or one Boolean instruction on the results of others.</summary>
internal sealed class Instruction(Operator kind, Instruction[] operands, int table = 0, Port? port = null)
{
    public Operator Operator => kind;

    public Instruction[] Operands => operands;

    /// <summary>For a ternary one, its truth table as a <see cref="Formula"/> has it.</summary>
    public int Table => table;

    /// <summary>What a load reads.</summary>
    public Port? Port => port;
}

/// <summary>The instructions that compute a circuit.</summary>
internal sealed class Instructions
{
    private readonly bool hasTernary;
    private readonly OrderedDictionary<Key, Instruction> made = [];

    public Instructions(Circuit circuit)
    {
        hasTernary = circuit.HasTernary;
        var cover = new Cover(circuit);
        var ofNode = new Instruction?[circuit.Gates.Count];
        for (int node = 1; node < ofNode.Length; node++)
        {
            if (cover.IsUsed(node) && cover[node] is { } cut)
                ofNode[node] = Of(cut.Table, Array.ConvertAll(cut.Leaves, leaf => ofNode[leaf]));
            else if (cover.IsUsed(node) && circuit.Gates[node].Port is { } port)
                ofNode[node] = Loads[port] = new(Operator.Input, [], port: port);
        }

        Stores =
        [
            .. circuit.Outputs
                .Select(output => new Store(output.Port, ofNode[output.Value.Node], cover.Inverts(output.Value))),
        ];
    }

    public IReadOnlyList<Store> Stores { get; }

    /// <summary>Each comes after its operands.</summary>
    public IEnumerable<Instruction> Made => made.Values;

    public Dictionary<Port, Instruction> Loads { get; } = [];

    /// <summary>The Boolean instructions for one word of one row.</summary>
    public int Count => made.Count + Stores.Count(store => store.IsInverted);

    private Instruction? Of(int table, Instruction?[] inputs)
    {
        // An input that has turned out to be 0 leaves the half of the table in which it is.
        for (int place = 0; place < Formula.Inputs; place++)
        {
            if (place >= inputs.Length || inputs[place] is null)
                table = (table & ~Formula.InputTables[place]) * (1 + (1 << (1 << place)));
        }

        return Formula.Of(table) switch
        {
            null => null,
            { Operator: Operator.Input } input => inputs[input.Left],
            { Size: > 1 } when hasTernary => Make(Operator.Ternary, [inputs[0]!, inputs[1]!, inputs[2]!], table),
            var last => Make(last.Operator, [Of(last.Left, inputs)!, Of(last.Right, inputs)!]),
        };
    }

    private Instruction Make(Operator kind, Instruction[] operands, int table = 0)
    {
        var key = new Key(kind, table, operands[0], operands[1], operands[^1]);
        if (made.TryGetValue(key, out Instruction? known) || (kind is Operator.And or Operator.Or or Operator.Xor
            && made.TryGetValue(new(kind, table, operands[1], operands[0], operands[0]), out known)))
        {
            return known;
        }

        return made[key] = new(kind, operands, table);
    }

    /// <summary>An output. No value stands for 0.</summary>
    internal sealed record Store(Port Port, Instruction? Value, bool IsInverted);

    private sealed record Key(Operator Operator, int Table, Instruction First, Instruction Second, Instruction Last);
}
