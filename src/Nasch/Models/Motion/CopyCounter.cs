using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Nasch.Simd;

namespace Nasch.Models;

/// <summary>A count for each copy of a road, as planes of binary digits, so that all are raised at once.</summary>
internal sealed unsafe class CopyCounter
{
    private readonly PlaneBuffer digits = new(SquareTranspose.Planes);

    [ThreadStatic]
    private static PlaneBuffer? scratch;

    /// <summary>The plane in which one copy is set.</summary>
    public static Vector512<ulong> Only(int copy) => Vector512<ulong>.Zero.WithElement(copy >> 6, 1UL << copy);

    /// <summary>Adds 2^digit in the copies that are set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Vector512<ulong> copies, int digit = 0)
    {
        for (var plane = (Vector512<ulong>*)digits.Start + digit; copies != Vector512<ulong>.Zero; plane++)
            (*plane, copies) = (*plane ^ copies, *plane & copies);
    }

    /// <summary>Adds each copy's count, times a factor, to its total.</summary>
    public void AddTo(Span<long> totals, int factor = 1)
    {
        PlaneBuffer words = scratch ??= new(SquareTranspose.Planes);
        digits.Words.CopyTo(words.Words);
        VectorWidths.Widest.Run(new Transposition(words));
        for (int copy = 0; copy < totals.Length; copy++)
            totals[copy] += factor * (long)words.Start[SquareTranspose.WordOf(copy)];
    }

    public void Save(BinaryWriter writer) => writer.WriteAll<ulong>(digits.Words);

    public void Restore(BinaryReader reader) => reader.ReadAll(digits.Words);

    private sealed class Transposition(PlaneBuffer planes) : IWordTask<bool>
    {
        public bool Run<TWord>()
            where TWord : struct, IWord<TWord>
        {
            SquareTranspose.InPlace<TWord>(planes.Start);
            return true;
        }
    }
}
