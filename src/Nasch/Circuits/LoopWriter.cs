using System.Reflection.Emit;
using System.Runtime.Intrinsics.X86;
using Nasch.Simd;

namespace Nasch.Circuits;

/// <summary>Writes the IL of one piece of a <see cref="Schedule"/>, as a loop over rows.</summary>
internal sealed class LoopWriter(ILGenerator il, Circuit circuit, Schedule schedule, int piece)
{
    private const int PlaneBytes = Plane.Lanes / 8;

    // Up to so many moves in all, the parts of a plane are written out one after another.
    private const int MostUnrolled = 400;

    private readonly List<Move> moves = schedule.Pieces[piece];
    private readonly bool holdsCarried = schedule.HoldsCarried;
    private readonly WordCode word = WordCode.For(circuit.Width);
    private readonly int wordBytes = (int)circuit.Width / 8;
    private readonly LocalBuilder rowsLeft = il.DeclareLocal(typeof(int)), part = il.DeclareLocal(typeof(nint));
    private readonly Dictionary<int, LocalBuilder> pointers = [];
    private readonly Dictionary<Port, LocalBuilder> carried = [];
    private readonly Dictionary<Instruction, LocalBuilder> values = [];
    private readonly HashSet<Port> read = [];
    private int offset;

    /// <summary>
    /// A narrow word takes a plane in parts. A row is finished before the next is begun, which touches each cache line
    /// once. But where registers hold what is carried, one part walks all rows.
    /// </summary>
    public void Write()
    {
        foreach (Port port in moves.SelectMany(move => move.Ports).Distinct())
        {
            if (!pointers.ContainsKey(port.Stream))
                pointers[port.Stream] = il.DeclareLocal(typeof(nint));
            if (port.Stream == Port.Carried && holdsCarried)
                carried[port] = il.DeclareLocal(word.Type);
        }

        if (holdsCarried)
            ForEachPart(() => ForEachRow(WriteWord));
        else
            ForEachRow(WriteRow);
        il.Emit(OpCodes.Ret);
    }

    private void ForEachPart(Action write)
    {
        Label next = il.DefineLabel();
        il.MarkLabel(next);
        write();
        if (wordBytes == PlaneBytes)
            return;

        Increase(part, wordBytes);
        il.Emit(OpCodes.Ldloc, part);
        il.Emit(OpCodes.Ldc_I4, PlaneBytes - 1);
        il.Emit(OpCodes.Conv_I);
        il.Emit(OpCodes.And);
        il.Emit(OpCodes.Dup);
        il.Emit(OpCodes.Stloc, part);
        il.Emit(OpCodes.Brtrue, next);
    }

    private void ForEachRow(Action write)
    {
        LoadPointers(pointers.Keys);
        foreach ((Port port, LocalBuilder register) in carried)
        {
            PushAddress(port);
            il.Emit(OpCodes.Ldobj, word.Type);
            il.Emit(OpCodes.Stloc, register);
        }

        il.Emit(OpCodes.Ldarg_1);
        il.Emit(OpCodes.Stloc, rowsLeft);
        Label next = il.DefineLabel();
        il.MarkLabel(next);
        if (circuit.IsListed)
            LoadPointers(pointers.Keys.Where(stream => stream >= 0));
        write();
        if (circuit.IsListed)
        {
            il.Emit(OpCodes.Ldarg_0);
            Add(nint.Size);
            il.Emit(OpCodes.Starg_S, (byte)0);
        }

        foreach ((int stream, LocalBuilder pointer) in pointers.Where(one => one.Key != Port.Carried))
            Increase(pointer, (stream == Port.Scratch ? schedule.ScratchStride : circuit.Strides[stream]) * PlaneBytes);
        Increase(rowsLeft, -1);
        il.Emit(OpCodes.Ldloc, rowsLeft);
        il.Emit(OpCodes.Brtrue, next);
        foreach ((Port port, LocalBuilder register) in carried)
        {
            PushAddress(port);
            il.Emit(OpCodes.Ldloc, register);
            il.Emit(OpCodes.Stobj, word.Type);
        }
    }

    private void WriteRow()
    {
        if (moves.Count * PlaneBytes / wordBytes <= MostUnrolled || wordBytes == PlaneBytes)
        {
            for (offset = 0; offset < PlaneBytes; offset += wordBytes)
                WriteWord();
            return;
        }

        ForEachPart(() =>
        {
            WriteWord();
            foreach (LocalBuilder pointer in pointers.Values)
                Increase(pointer, wordBytes);
        });
        foreach (LocalBuilder pointer in pointers.Values)
            Increase(pointer, -PlaneBytes);
    }

    private void LoadPointers(IEnumerable<int> streams)
    {
        foreach (int stream in streams)
        {
            il.Emit(stream switch
            {
                Port.Carried => OpCodes.Ldarg_2,
                Port.Scratch => OpCodes.Ldarg_3,
                _ => OpCodes.Ldarg_0,
            });
            if (stream >= 0)
            {
                Add(stream * circuit.StreamPitch * nint.Size);
                il.Emit(OpCodes.Ldind_I);
            }

            if (holdsCarried)
            {
                il.Emit(OpCodes.Ldloc, part);
                il.Emit(OpCodes.Add);
            }

            il.Emit(OpCodes.Stloc, pointers[stream]);
        }
    }

    private void WriteWord()
    {
        read.Clear();
        foreach (Move move in moves)
        {
            if (move is Move.Store store)
            {
                Write(store);
                continue;
            }

            if (move is Move.Compute compute)
            {
                foreach ((Instruction operand, Port? from) in move.Value!.Operands.Zip(compute.From))
                    Push(operand, from);
                word.Emit(il, move.Value);
            }
            else
            {
                Push(null, ((Move.Load)move).From);
            }

            il.Emit(OpCodes.Stloc, values[move.Value!] = il.DeclareLocal(word.Type));
        }
    }

    private void Write(Move.Store store)
    {
        if (!carried.TryGetValue(store.To, out LocalBuilder? register))
            PushAddress(store.To);
        Push(store.Value, null);
        if (store.IsInverted)
            word.EmitNot(il);
        if (register is null)
            il.Emit(OpCodes.Stobj, word.Type);
        else
            il.Emit(OpCodes.Stloc, register);
    }

    /// <summary>From a plane if one is given, and else from its register. A variable that is never set is 0.</summary>
    private void Push(Instruction? value, Port? from)
    {
        if (from is null)
        {
            il.Emit(OpCodes.Ldloc, value is null ? il.DeclareLocal(word.Type) : values[value]);
        }
        else if (carried.TryGetValue(from, out LocalBuilder? register))
        {
            il.Emit(OpCodes.Ldloc, register);
        }
        else
        {
            // Otherwise the JIT would keep a plane that is read twice in a register that is not there. On x64 it is
            // free.
            PushAddress(from);
            if (X86Base.IsSupported && !read.Add(from))
                il.Emit(OpCodes.Volatile);
            il.Emit(OpCodes.Ldobj, word.Type);
        }
    }

    private void PushAddress(Port port)
    {
        il.Emit(OpCodes.Ldloc, pointers[port.Stream]);
        Add((port.Plane * PlaneBytes) + offset);
    }

    private void Increase(LocalBuilder variable, int by)
    {
        il.Emit(OpCodes.Ldloc, variable);
        Add(by);
        il.Emit(OpCodes.Stloc, variable);
    }

    private void Add(int constant)
    {
        il.Emit(OpCodes.Ldc_I4, constant);
        il.Emit(OpCodes.Add);
    }
}
