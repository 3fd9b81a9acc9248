using System.Reflection.Emit;
using Nasch.Simd;

namespace Nasch.Circuits;

/// <summary>Writes the IL of <see cref="RowKernel.Run"/>.</summary>
internal sealed class LoopWriter(ILGenerator il, Circuit circuit)
{
    private const int PlaneBytes = Plane.Lanes / 8;

    private readonly Instructions instructions = new(circuit);
    private readonly WordCode word = WordCode.For(circuit.Width);
    private readonly int wordBytes = (int)circuit.Width / 8;
    private readonly LocalBuilder[] pointers = [.. circuit.Strides.Select(_ => il.DeclareLocal(typeof(nint)))];
    private readonly LocalBuilder rowsLeft = il.DeclareLocal(typeof(int)), part = il.DeclareLocal(typeof(nint));
    private readonly Dictionary<Port, LocalBuilder> carried = [];
    private readonly Dictionary<Instruction, LocalBuilder> kept = [];
    private readonly HashSet<Instruction> computed = [];
    private int offset;

    /// <summary>
    /// A narrow word takes a plane in parts. With nothing carried, a row is finished before the next is begun, which
    /// touches each cache line once. Otherwise one part walks all rows, so that what it carries stays in registers.
    /// </summary>
    public void Write()
    {
        foreach (Port port in instructions.Loads.Keys.Concat(instructions.Stores.Select(store => store.Port)))
        {
            if (port.Stream == Port.Carried && !carried.ContainsKey(port))
                carried[port] = il.DeclareLocal(word.Type);
        }

        bool hasParts = wordBytes < PlaneBytes, partsInRow = hasParts && carried.Count == 0;
        Label nextPart = il.DefineLabel(), nextWord = il.DefineLabel();
        il.MarkLabel(nextPart);
        Begin();
        il.MarkLabel(nextWord);
        if (circuit.IsListed)
        {
            WriteListedRow();
            GoOnToNextRow(nextWord);
            il.Emit(OpCodes.Ret);
            return;
        }

        WriteWord();
        if (partsInRow)
        {
            Array.ForEach(pointers, pointer => Increase(pointer, wordBytes));
            GoOnToNextPart(nextWord);
        }

        for (int stream = 0; stream < pointers.Length; stream++)
            Increase(pointers[stream], (circuit.Strides[stream] - (partsInRow ? 1 : 0)) * PlaneBytes);
        GoOnToNextRow(nextWord);
        foreach ((Port port, LocalBuilder register) in carried)
        {
            PushAddress(port);
            il.Emit(OpCodes.Ldloc, register);
            il.Emit(OpCodes.Stobj, word.Type);
        }

        if (hasParts && !partsInRow)
            GoOnToNextPart(nextPart);
        il.Emit(OpCodes.Ret);
    }

    /// <summary>
    /// Its parts are written out one after another, since its rows are short and each is reached once.
    /// </summary>
    private void WriteListedRow()
    {
        LoadPointers();
        for (offset = 0; offset < PlaneBytes; offset += wordBytes)
        {
            kept.Clear();
            computed.Clear();
            WriteWord();
        }

        il.Emit(OpCodes.Ldarg_0);
        Add(nint.Size);
        il.Emit(OpCodes.Starg_S, (byte)0);
    }

    private void GoOnToNextRow(Label again)
    {
        Increase(rowsLeft, -1);
        il.Emit(OpCodes.Ldloc, rowsLeft);
        il.Emit(OpCodes.Brtrue, again);
    }

    private void LoadPointers()
    {
        for (int stream = 0; stream < pointers.Length; stream++)
        {
            il.Emit(OpCodes.Ldarg_0);
            Add(stream * (circuit.IsListed ? Circuit.ListLength : 1) * nint.Size);
            il.Emit(OpCodes.Ldind_I);
            il.Emit(OpCodes.Ldloc, part);
            il.Emit(OpCodes.Add);
            il.Emit(OpCodes.Stloc, pointers[stream]);
        }
    }

    private void Begin()
    {
        LoadPointers();
        foreach ((Port port, LocalBuilder register) in carried)
        {
            PushAddress(port);
            il.Emit(OpCodes.Ldobj, word.Type);
            il.Emit(OpCodes.Stloc, register);
        }

        il.Emit(OpCodes.Ldarg_1);
        il.Emit(OpCodes.Stloc, rowsLeft);
    }

    private void GoOnToNextPart(Label again)
    {
        Increase(part, wordBytes);
        il.Emit(OpCodes.Ldloc, part);
        il.Emit(OpCodes.Conv_I4);
        il.Emit(OpCodes.Ldc_I4, PlaneBytes - 1);
        il.Emit(OpCodes.And);
        il.Emit(OpCodes.Brtrue, again);
    }

    private void WriteWord()
    {
        foreach ((Port port, Instruction? value, bool isInverted) in instructions.Stores)
        {
            if (value is not null)
                KeepShared(value);

            // The old value of this plane may still be wanted.
            if (instructions.Loads.TryGetValue(port, out Instruction? old) && !computed.Contains(old))
                Keep(old);
            if (port.Stream != Port.Carried)
                PushAddress(port);
            if (value is null)
                il.Emit(OpCodes.Ldloc, il.DeclareLocal(word.Type));
            else
                Push(value);
            if (isInverted)
                word.EmitNot(il);
            if (port.Stream == Port.Carried)
                il.Emit(OpCodes.Stloc, carried[port]);
            else
                il.Emit(OpCodes.Stobj, word.Type);
        }
    }

    /// <summary>
    /// Results with several readers get a variable. The others stay within one expression, where the JIT can take an
    /// operand straight from memory.
    /// </summary>
    private void KeepShared(Instruction instruction)
    {
        if (!computed.Add(instruction))
            return;
        foreach (Instruction operand in instruction.Operands)
            KeepShared(operand);
        if (instruction.Readers > 1)
            Keep(instruction);
    }

    private void Keep(Instruction instruction)
    {
        computed.Add(instruction);
        Push(instruction);
        il.Emit(OpCodes.Stloc, kept[instruction] = il.DeclareLocal(word.Type));
    }

    private void Push(Instruction instruction)
    {
        if (kept.TryGetValue(instruction, out LocalBuilder? variable))
        {
            il.Emit(OpCodes.Ldloc, variable);
        }
        else if (instruction.Port is not { } port)
        {
            foreach (Instruction operand in instruction.Operands)
                Push(operand);
            word.Emit(il, instruction);
        }
        else if (port.Stream == Port.Carried)
        {
            il.Emit(OpCodes.Ldloc, carried[port]);
        }
        else
        {
            PushAddress(port);
            il.Emit(OpCodes.Ldobj, word.Type);
        }
    }

    private void PushAddress(Port port)
    {
        if (port.Stream == Port.Carried)
        {
            il.Emit(OpCodes.Ldarg_2);
            il.Emit(OpCodes.Ldloc, part);
            il.Emit(OpCodes.Add);
        }
        else
        {
            il.Emit(OpCodes.Ldloc, pointers[port.Stream]);
        }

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
