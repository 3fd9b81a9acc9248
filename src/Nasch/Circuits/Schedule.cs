using Nasch.Simd;

namespace Nasch.Circuits;

/// <summary>One machine instruction of a <see cref="Schedule"/>.</summary>
/// <param name="Value">What it computes, loads or stores. Null stands for 0.</param>
internal abstract record Move(Instruction? Value)
{
    /// <summary>The planes that it reads or writes.</summary>
    public IEnumerable<Port> Ports => this switch
    {
        Load load => [load.From],
        Store store => [store.To],
        _ => ((Compute)this).From.OfType<Port>(),
    };

    public sealed record Load(Instruction? Value, Port From) : Move(Value);

    /// <summary>For each operand, the plane that it is taken from, or null for a register.</summary>
    public sealed record Compute(Instruction? Value, Port?[] From) : Move(Value);

    public sealed record Store(Instruction? Value, Port To, bool IsInverted = false) : Move(Value);
}

/// <summary>
/// The instructions of a circuit in an order, with the loads and stores that keep them within the registers. The JIT
/// would store far more, and stops optimising in a long method. So they are also cut into pieces.
/// </summary>
/// <remarks>The value that gives up its register is the one that is wanted last, as in Belady's rule.</remarks>
internal sealed class Schedule
{
    // The JIT gives registers to at most 1024 variables.
    private const int MostMovesInPiece = 900;

    // A value that memory has already costs no store, so it gives way sooner.
    private const int StoredWeight = 4;

    private readonly int registers;
    private readonly Dictionary<Instruction, Queue<int>> uses = [];
    private readonly Dictionary<Instruction, Port> homes = [];
    private readonly List<Instruction> held = [];
    private readonly Stack<Port> freeScratch = [];
    private int now;

    private Schedule(Instructions code, Move[] order, int registers, bool holdsCarried)
    {
        (this.registers, HoldsCarried) = (registers, holdsCarried);
        foreach ((Port port, Instruction input) in code.Loads)
            homes[input] = port;
        foreach ((int index, Move move) in order.Index())
        {
            foreach (Instruction read in Reads(move))
                (uses[read] = uses.GetValueOrDefault(read) ?? []).Enqueue(index);
        }

        for (; now < order.Length; now++)
        {
            if (Pieces[^1].Count >= MostMovesInPiece)
            {
                Free(registers, []);
                Pieces.Add([]);
            }

            if (order[now] is Move.Store store)
                Write(store, code.Loads.GetValueOrDefault(store.To));
            else
                Compute(order[now].Value!);
        }
    }

    public List<List<Move>> Pieces { get; } = [[]];

    /// <summary>Whether what is carried stays in registers from row to row.</summary>
    public bool HoldsCarried { get; }

    /// <summary>The planes of <see cref="Port.Scratch"/> that it needs.</summary>
    public int ScratchPlanes { get; private set; }

    /// <summary>Each row has its own scratch where pieces hand values on through it.</summary>
    public int ScratchStride => Pieces.Count > 1 ? ScratchPlanes : 0;

    /// <summary>
    /// Whether each piece may run several rows before the next begins: none reads what an earlier one has written to
    /// another row, or hands anything on.
    /// </summary>
    public bool MayBatch(Circuit circuit)
    {
        HashSet<Port> written = [];
        bool IsOfOtherRow(Port port) => port.Stream >= 0 && written.Any(other => other != port
            && other.Stream == port.Stream && (other.Plane - port.Plane) % circuit.Strides[port.Stream] == 0);
        foreach (List<Move> piece in Pieces)
        {
            if (circuit.IsListed || piece.SelectMany(move => move.Ports).Distinct()
                .Any(port => port.Stream == Port.Carried || IsOfOtherRow(port)))
            {
                return false;
            }

            written.UnionWith(piece.OfType<Move.Store>().Select(store => store.To).Where(port => port.Stream >= 0));
        }

        return true;
    }

    /// <summary>A processor does one store in the time of about four other instructions.</summary>
    private int Cost => Pieces.SelectMany(piece => piece).Sum(move => move is Move.Store ? 4 : 1);

    /// <summary>The plainest order if the registers suffice for it, and else the cheapest of a few.</summary>
    public static Schedule Of(Circuit circuit)
    {
        var code = new Instructions(circuit);
        int registers = circuit.Width switch { VectorWidth.Bits512 => 30, VectorWidth.None => 10, _ => 15 };
        int carried =
            code.Loads.Keys.Union(code.Stores.Select(store => store.Port)).Count(port => port.Stream == Port.Carried);
        Move[] byOutputs = Orders.ByOutputs(code);
        bool holds = carried > 0 && 2 * carried <= registers;
        var roomy = new Schedule(code, byOutputs, registers - (holds ? carried : 0), holds);
        if (roomy is { ScratchPlanes: 0, Pieces: [_] })
            return roomy;

        Move[][] orders =
            [byOutputs, Orders.Frugal(byOutputs), Orders.AsMade(code), Orders.Frugal(Orders.AsMade(code))];
        return orders.Select(order => new Schedule(code, order, registers, holdsCarried: false))
            .MinBy(one => one.Cost)!;
    }

    public static IEnumerable<Instruction> Reads(Move move) => move switch
    {
        Move.Compute compute => compute.Value!.Operands.Distinct(),
        _ => move.Value is { } value ? [value] : [],
    };

    private bool IsInRegister(Port port) => HoldsCarried && port.Stream == Port.Carried;

    private bool IsWanted(Instruction value) => uses.TryGetValue(value, out Queue<int>? later) && later.Count > 0;

    private void Compute(Instruction value)
    {
        // Only one operand can come straight from memory. One that is wanted again is loaded if there is room.
        Instruction[] operands = [.. value.Operands.Distinct()];
        foreach (Instruction operand in operands.Except(held).Where(one => !IsInRegister(homes[one])).ToArray())
        {
            if (uses[operand].Count > 1 && held.Count + 1 < registers)
                Load(operand, operands);
        }

        Port?[] from = [.. value.Operands.Select(operand => held.Contains(operand) ? null : homes[operand])];
        Instruction[] spent = [.. operands.Where(operand => uses[operand].Count == 1)];
        Free(1 - spent.Count(held.Contains), operands);
        Pieces[^1].Add(new Move.Compute(value, from));
        Array.ForEach(operands, Use);
        held.Add(value);
    }

    /// <summary>The plane's old value may still be wanted.</summary>
    private void Write(Move.Store store, Instruction? old)
    {
        Instruction[] kept = [.. Reads(store), .. old is not null && IsWanted(old)
            && homes.GetValueOrDefault(old) == store.To ? [old] : Array.Empty<Instruction>()];
        foreach (Instruction value in kept.Except(held).ToArray())
            Load(value, kept);
        if (old is not null && homes.GetValueOrDefault(old) == store.To)
            homes.Remove(old);

        Pieces[^1].Add(store);
        if (store.Value is not { } stored)
            return;
        if (!store.IsInverted && homes.TryAdd(stored, store.To) && IsInRegister(store.To))
            held.Remove(stored);
        Use(stored);
    }

    private void Load(Instruction value, Instruction[] kept)
    {
        Free(1, kept);
        Pieces[^1].Add(new Move.Load(value, homes[value]));
        held.Add(value);
    }

    private void Use(Instruction value)
    {
        uses[value].Dequeue();
        if (IsWanted(value))
            return;
        held.Remove(value);
        if (homes.Remove(value, out Port? home) && home.Stream == Port.Scratch)
            freeScratch.Push(home);
    }

    /// <summary>Makes room for so many more values.</summary>
    private void Free(int room, Instruction[] kept)
    {
        long Idle(Instruction value) => (uses[value].Peek() - now + 1L) * (homes.ContainsKey(value) ? StoredWeight : 1);
        while (held.Count + room > registers && held.Except(kept).MaxBy(Idle) is { } last)
        {
            if (!homes.ContainsKey(last))
            {
                homes[last] = freeScratch.TryPop(out Port? free) ? free : new(Port.Scratch, ScratchPlanes++);
                Pieces[^1].Add(new Move.Store(last, homes[last]));
            }

            held.Remove(last);
        }
    }
}
