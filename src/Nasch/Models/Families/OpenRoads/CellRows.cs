using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Nasch.Simd;

namespace Nasch.Models.Families.OpenRoads;

/// <summary>The cells of 512 roads, as rows of <see cref="CellPlanes"/>, with spare rows at both ends.</summary>
internal sealed unsafe class CellRows
{
    private readonly CellPlanes layout;
    private readonly PlaneBuffer buffer;
    private readonly Vector512<ulong>* first;
    private readonly int length, planes;

    public CellRows(CellPlanes layout, int length, Window spare)
    {
        (this.layout, this.length, planes) = (layout, length, layout.Count);
        buffer = new((spare.Behind + length + spare.Ahead) * planes);
        first = (Vector512<ulong>*)buffer.Start + (spare.Behind * planes);
    }

    public Span<ulong> Words => buffer.Words;

    /// <summary>
    /// The planes of a cell. The first says where it is occupied, and the others are clear where not.
    /// </summary>
    public Vector512<ulong>* this[int cell] => first + ((nint)cell * planes);

    /// <summary>Puts a packed vehicle on a cell that is empty in the copies given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Place(int cell, Vector512<ulong> copies, int vehicle)
    {
        for (Vector512<ulong>* row = this[cell]; vehicle != 0; vehicle &= vehicle - 1)
            row[int.TrailingZeroCount(vehicle)] |= copies;
    }

    /// <summary>Adds the vehicles of roads that lie end to end.</summary>
    public void Place(Lane lane)
    {
        for (int car = 0; car < lane.Cars; car++)
        {
            (int copy, int cell) = Math.DivRem(lane.Positions[car], length);
            for (int bits = Packed(lane, car); bits != 0; bits &= bits - 1)
                Plane.Set((ulong*)(this[cell] + int.TrailingZeroCount(bits)), copy, true);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Packed(Lane lane, int car) => layout.Pack(lane.Speeds[car], lane.Memories?[car] ?? 0, lane.KindOf(car));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear(int from, int cells)
    {
        for (Vector512<ulong>* plane = this[from], end = this[from + cells]; plane < end; plane++)
            *plane = default;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Copy(int from, int to)
    {
        for (int plane = 0; plane < planes; plane++)
            this[to][plane] = this[from][plane];
    }

    /// <summary>The copies in which a cell has a car that moved more than so many cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<ulong> Faster(int cell, int than)
    {
        Vector512<ulong>* speed = this[cell] + CellPlanes.FirstOfSpeed;
        Vector512<ulong> faster = default;
        for (int digit = 0; digit < layout.SpeedDigits; digit++)
            faster = ((than >> digit) & 1) != 0 ? faster & speed[digit] : faster | speed[digit];
        return faster;
    }

    public Traffic Capture()
    {
        // The cars are listed copy by copy, so each copy's first place in the list is counted beforehand.
        int[] next = new int[Plane.Lanes + 1];
        ForEachCar((_, copy) => next[copy + 1]++);
        for (int copy = 1; copy < next.Length; copy++)
            next[copy] += next[copy - 1];

        (int[] positions, int[] vehicles) = (new int[next[^1]], new int[next[^1]]);
        ForEachCar(
            (cell, copy) => (positions[next[copy]], vehicles[next[copy]++]) = ((copy * length) + cell, At(cell, copy)));
        return new(Plane.Lanes * length, [layout.Unpack(positions, vehicles)]);
    }

    /// <summary>The vehicles of one copy, in rising cells.</summary>
    public Lane Capture(int copy)
    {
        int[] positions = [.. Enumerable.Range(0, length).Where(cell => Plane.Get((ulong*)this[cell], copy))];
        return layout.Unpack(positions, Array.ConvertAll(positions, cell => At(cell, copy)));
    }

    /// <summary>A group of copies is 32 bits of a plane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ReadProfile(Span<int> cars, Span<int> speeds)
    {
        for (int cell = 0; cell < length; cell++)
        {
            var row = (Vector512<uint>*)this[cell];
            Vector512<uint> sum = default;
            for (int digit = 0; digit < layout.SpeedDigits; digit++)
                sum += PopCount(row[CellPlanes.FirstOfSpeed + digit]) << digit;
            PopCount(row[CellPlanes.Occupied]).AsInt32().CopyTo(cars[(cell * OpenRoad.Groups)..]);
            sum.AsInt32().CopyTo(speeds[(cell * OpenRoad.Groups)..]);
        }
    }

    // .NET has no vector instruction for this: it adds up pairs, fours and then bytes.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<uint> PopCount(Vector512<uint> bits)
    {
        bits -= (bits >>> 1) & Vector512.Create(0x55555555u);
        bits = (bits & Vector512.Create(0x33333333u)) + ((bits >>> 2) & Vector512.Create(0x33333333u));
        return (((bits + (bits >>> 4)) & Vector512.Create(0x0F0F0F0Fu)) * 0x01010101u) >>> 24;
    }

    private int At(int cell, int copy)
    {
        int bits = 0;
        for (int plane = 0; plane < planes; plane++)
            bits |= (Plane.Get((ulong*)(this[cell] + plane), copy) ? 1 : 0) << plane;
        return bits;
    }

    private void ForEachCar(Action<int, int> visit)
    {
        for (int cell = 0; cell < length; cell++)
        {
            for (int word = 0; word < Plane.Words; word++)
            {
                for (ulong left = ((ulong*)this[cell])[word]; left != 0; left &= left - 1)
                    visit(cell, (word << 6) + (int)ulong.TrailingZeroCount(left));
            }
        }
    }
}
