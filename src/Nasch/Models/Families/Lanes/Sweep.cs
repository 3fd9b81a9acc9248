using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Nasch.Circuits;
using Nasch.Models.Families.TwoLanes;
using Nasch.Simd;

namespace Nasch.Models.Families.Lanes;

/// <summary>
/// A <see cref="Scan"/> round a ring of stripes. Each stripe must begin with what its neighbour ends with. That is
/// guessed from a dry walk over the neighbour's last rows, and checked afterwards. If the guess was wrong, dry walks
/// over whole stripes are repeated until they agree.
/// </summary>
internal sealed unsafe class Sweep
{
    // A narrow word walks a batch once for each of its parts, so the batch has to stay in the first-level cache.
    private const int MostRowsInBatch = 16;

    // The guess looks this far at first, twice as far when it fails, and a little less after so many successes.
    private const int FirstGuess = 16, SuccessesToShorten = 32;

    private static readonly ConcurrentDictionary<(object, VectorWidth), Lazy<Code>> Known = [];

    private readonly Code code;
    private readonly StripedRoad[] tables;
    private readonly nint[] streams;
    private readonly PlaneBuffer carried, begun, spare;
    private readonly int direction, rows;
    private int guessRows = FirstGuess, successes;

    /// <param name="name">All that the gates depend on.</param>
    /// <param name="width">The registers.</param>
    /// <param name="direction">1 with the traffic, and −1 against it.</param>
    /// <param name="tables">It must write none that it reads, since it may run twice.</param>
    /// <param name="describe">Adds the gates.</param>
    public Sweep(object name, VectorWidth width, int direction, StripedRoad[] tables, Action<Scan> describe)
    {
        (this.tables, this.direction, rows, streams) = (tables, direction, tables[0].Rows, new nint[tables.Length]);
        Scan Described(bool isDry)
        {
            var scan =
                new Scan(new(width, [.. tables.Select(table => direction * table.RowWords / Plane.Words)]), isDry);
            describe(scan);
            return scan;
        }

        static Code Compiled(Scan dry, Scan real) => new(new(real.Circuit), new(dry.Circuit), [.. dry.Planes]);
        code = Known.GetOrAdd(
            (name, width), _ => new(() => Compiled(Described(isDry: true), Described(isDry: false)))).Value;
        (carried, begun, spare) = (new(code.Planes.Length), new(code.Planes.Length), new(code.Planes.Length));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run()
    {
        if (guessRows < rows)
        {
            BeginOnFreeRoad();
            Walk(code.Dry, guessRows);
            HandOver();
            Walk(code.Real, rows);
            if (HandOver())
            {
                guessRows -= ++successes % SuccessesToShorten == 0 ? guessRows / 16 : 0;
                return;
            }

            guessRows = Math.Min(2 * guessRows, rows);
        }
        else if (rows > FirstGuess && ++successes % SuccessesToShorten == 0)
        {
            guessRows = rows - 1;
        }

        BeginOnFreeRoad();
        do
        {
            Walk(code.Dry, rows);
            FillEmptyStripes();
        }
        while (!HandOver());
        Walk(code.Real, rows);
    }

    /// <summary>Each stripe gets the bit of the one so many further on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Turn(ulong* plane, int stripes, ulong* turned)
    {
        (int words, int bits) = (stripes >> 6, stripes & 63);
        for (int word = 0; word < Plane.Words; word++)
        {
            turned[word] = (plane[(word + words) & (Plane.Words - 1)] >> bits)
                | (plane[(word + words + 1) & (Plane.Words - 1)] << 1 << (63 - bits));
        }
    }

    private void BeginOnFreeRoad()
    {
        for (int plane = 0; plane < code.Planes.Length; plane++)
        {
            ((Vector512<ulong>*)begun.Start)[plane] =
                code.Planes[plane].OnFreeRoad ? Vector512<ulong>.AllBitsSet : default;
        }
    }

    /// <summary>
    /// Gives each stripe what its neighbour ended with, and tells whether it had begun with just that.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool HandOver()
    {
        bool agrees = true;
        for (int plane = 0; plane < code.Planes.Length; plane++)
        {
            if (code.Planes[plane].IsMark)
                continue;
            Vector512<ulong> before = ((Vector512<ulong>*)begun.Start)[plane];
            Turn(carried.Start + (plane * Plane.Words), -direction, begun.Start + (plane * Plane.Words));
            agrees &= before == ((Vector512<ulong>*)begun.Start)[plane];
        }

        return agrees;
    }

    /// <summary>A stripe that met nothing ends with what the nearest before it that did ends with.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillEmptyStripes()
    {
        var planes = (Vector512<ulong>*)carried.Start;
        Vector512<ulong> turned;
        for (int stripes = 1, open = 1; stripes < Plane.Lanes && open > 0; stripes *= 2)
        {
            // A mark stands before the planes that it speaks for, and so changes after them.
            open = 0;
            for (int plane = code.Planes.Length - 1; plane >= 0; plane--)
            {
                CarriedPlane own = code.Planes[plane];
                if ((own.IsMark ? plane : own.Met) is not { } mark || planes[mark] == Vector512<ulong>.AllBitsSet)
                    continue;
                Turn((ulong*)(planes + plane), -direction * stripes, (ulong*)&turned);
                planes[plane] = Vector512.ConditionalSelect(planes[mark], planes[plane], turned);
                open++;
            }
        }
    }

    /// <summary>The rows that a whole walk ends with.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Walk(RowKernel kernel, int count)
    {
        begun.Words.CopyTo(carried.Words);
        if (direction < 0 && count == rows)
            WalkLastRow(kernel);
        int left = Math.Min(direction < 0 ? count : count - 1, rows - 1);
        for (int batch; left > 0; left -= batch)
            Walk(kernel, direction < 0 ? left - 1 : rows - 1 - left, batch = Math.Min(left, MostRowsInBatch));
        if (direction > 0)
            WalkLastRow(kernel);
    }

    /// <summary>The short stripes have no cell there.</summary>
    private void WalkLastRow(RowKernel kernel)
    {
        carried.Words.CopyTo(spare.Words);
        Walk(kernel, rows - 1, 1);
        Vector512<ulong> isLong = Vector512.Load(tables[0].LongStripes);
        Vector512<ulong>* after = (Vector512<ulong>*)carried.Start, before = (Vector512<ulong>*)spare.Start;
        for (int plane = 0; plane < code.Planes.Length; plane++)
            after[plane] = Vector512.ConditionalSelect(isLong, after[plane], before[plane]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Walk(RowKernel kernel, int firstRow, int count)
    {
        fixed (nint* first = streams)
        {
            for (int table = 0; table < tables.Length; table++)
                first[table] = (nint)tables[table].Row(firstRow);
            kernel.Run((ulong**)first, count, carried.Start);
        }
    }

    private sealed record Code(RowKernel Real, RowKernel Dry, CarriedPlane[] Planes);
}
