namespace Nasch.Circuits;

/// <summary>Orders in which to compute the instructions of a circuit and store its outputs.</summary>
internal static class Orders
{
    // A frugal order looks so far ahead for a move that frees a register.
    private const int Lookahead = 200;

    /// <summary>Output by output, with each value computed when it is first needed.</summary>
    public static Move[] ByOutputs(Instructions code)
    {
        List<Move> order = [];
        HashSet<Instruction> done = [.. code.Loads.Values];
        foreach ((Port port, Instruction? value, bool isInverted) in code.Stores)
        {
            // With a stack of its own, since a long rule nests thousands deep.
            for (Stack<Instruction> open = new(value is null ? [] : [value]); open.TryPeek(out Instruction? next);)
            {
                if (next.Operands.FirstOrDefault(operand => !done.Contains(operand)) is { } first)
                    open.Push(first);
                else if (done.Add(open.Pop()))
                    order.Add(new Move.Compute(next, []));
            }

            order.Add(new Move.Store(value, port, isInverted));
        }

        return [.. order];
    }

    /// <summary>As the gates were written down, with the stores last.</summary>
    public static Move[] AsMade(Instructions code) =>
    [
        .. code.Made.Select(value => new Move.Compute(value, [])),
        .. code.Stores.Select(store => new Move.Store(store.Value, store.Port, store.IsInverted)),
    ];

    /// <summary>The same moves, but one that ends a value's life comes as soon as it can.</summary>
    public static Move[] Frugal(Move[] order)
    {
        Dictionary<Instruction, int> readers = new(order.SelectMany(Schedule.Reads).CountBy(value => value));
        Dictionary<Port, Instruction> inputs =
            readers.Keys.Where(value => value.Port is not null).ToDictionary(value => value.Port!);
        HashSet<Instruction> done = [.. inputs.Values];
        bool Pays(Move move) => Schedule.Reads(move).All(done.Contains) && move switch
        {
            Move.Store store => !inputs.TryGetValue(store.To, out Instruction? old) || readers[old] == 0,
            _ => Schedule.Reads(move).Any(value => readers[value] == 1 && value.Port is null),
        };

        LinkedList<Move> left = new(order);
        List<Move> frugal = [];
        while (left.First is { } next)
        {
            LinkedListNode<Move>? other = next;
            for (int ahead = 0; other is not null && !Pays(other.Value); ahead++)
                other = ahead < Lookahead ? other.Next : null;
            left.Remove(next = other ?? next);
            frugal.Add(next.Value);
            foreach (Instruction value in Schedule.Reads(next.Value))
                readers[value]--;
            if (next.Value is Move.Compute compute)
                done.Add(compute.Value!);
        }

        return [.. frugal];
    }
}
