using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using Nasch.Simd;

namespace Nasch.Circuits;

/// <summary>The IL for the Boolean instructions on words of one width.</summary>
/// <param name="Type">The word.</param>
/// <param name="Calls">For vectors, the methods for AND, OR, XOR and AND-NOT.</param>
/// <param name="Not">Likewise.</param>
internal sealed record WordCode(Type Type, MethodInfo[]? Calls, MethodInfo? Not)
{
    public static WordCode For(VectorWidth width) => width switch
    {
        VectorWidth.Bits512 => Of<Vector512<ulong>>(Vector512.AndNot),
        VectorWidth.Bits256 => Of<Vector256<ulong>>(Vector256.AndNot),
        VectorWidth.Bits128 => Of<Vector128<ulong>>(Vector128.AndNot),
        _ => new(typeof(ulong), null, null),
    };

    public void EmitNot(ILGenerator il)
    {
        if (Not is null)
            il.Emit(OpCodes.Not);
        else
            il.Emit(OpCodes.Call, Not);
    }

    /// <summary>Its operands are on the stack, the first lowest.</summary>
    public void Emit(ILGenerator il, Instruction instruction)
    {
        if (instruction.Operator == Operator.Ternary)
        {
            il.Emit(OpCodes.Ldc_I4, FirstOperandHighest(instruction.Table));
            Func<Vector512<ulong>, Vector512<ulong>, Vector512<ulong>, byte, Vector512<ulong>> ternary =
                Avx512F.TernaryLogic;
            il.Emit(OpCodes.Call, ternary.Method);
        }
        else if (Calls is not null)
        {
            il.Emit(OpCodes.Call, Calls[instruction.Operator - Operator.And]);
        }
        else
        {
            if (instruction.Operator == Operator.AndNot)
                EmitNot(il);
            il.Emit(instruction.Operator switch
            {
                Operator.Or => OpCodes.Or,
                Operator.Xor => OpCodes.Xor,
                _ => OpCodes.And,
            });
        }
    }

    // The operators are intrinsics. Methods such as BitwiseAnd only call them, and a large loop would not inline those.
    private static WordCode Of<T>(Func<T, T, T> andNot)
    {
        static MethodInfo Named(string name) => typeof(T).GetMethod($"op_{name}")!;
        return new(
            typeof(T),
            [Named("BitwiseAnd"), Named("BitwiseOr"), Named("ExclusiveOr"), andNot.Method],
            Named("OnesComplement"));
    }

    // The processor numbers the rows of a table by 4a + 2b + c, so rows 1 and 4 change places, and 3 and 6.
    private static int FirstOperandHighest(int table) => (table & 0xA5) | ((table & 0x0A) << 3) | ((table & 0x50) >> 3);
}
