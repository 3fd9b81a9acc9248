using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Nasch.Simd;

namespace Nasch.Models.Families.OpenRoads;

/// <summary>
/// The cells of 512 open roads, as the rows of a <see cref="CellCircuit"/>, with spare rows at both ends.
/// </summary>
internal sealed unsafe class CellRows
{
    private readonly CellCircuit layout;
    private readonly PlaneBuffer buffer;
    private readonly Vector512<ulong>* first;
    private readonly int length, planes;

    public CellRows(OpenRoad road, CellCircuit layout, Traffic start)
    {
        (this.layout, length, planes) = (layout, road.Length, layout.Planes);
        buffer = new((road.FeederCells + length + road.Model.Vmax) * planes);
        first = (Vector512<ulong>*)buffer.Start + (road.FeederCells * planes);
        Lane lane = start.Lanes[0];
        for (int car = 0; car < lane.Cars; car++)
        {
            (int copy, int cell) = Math.DivRem(lane.Positions[car], length);
            int digits = 1 | (lane.Speeds[car] << CellCircuit.FirstOfSpeed)
                | ((lane.Memories?[car] ?? 0) << layout.FirstOfMemory);
            for (; digits != 0; digits &= digits - 1)
                Plane.Set((ulong*)(this[cell] + int.TrailingZeroCount(digits)), copy, true);
        }
    }

    /// <summary>
    /// The planes of a cell. The first says where it is occupied, and the others are clear where not.
    /// </summary>
    public Vector512<ulong>* this[int cell] => first + ((nint)cell * planes);

    /// <summary>Puts a car on a cell that is empty in the copies given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Place(int cell, Vector512<ulong> copies, int speed)
    {
        Vector512<ulong>* row = this[cell];
        for (int digits = 1 | (speed << CellCircuit.FirstOfSpeed); digits != 0; digits &= digits - 1)
            row[int.TrailingZeroCount(digits)] |= copies;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear(int from, int cells)
    {
        for (Vector512<ulong>* plane = this[from], end = this[from + cells]; plane < end; plane++)
            *plane = default;
    }

    /// <summary>The copies in which a cell has a car that moved more than so many cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector512<ulong> Faster(int cell, int than)
    {
        Vector512<ulong>* speed = this[cell] + CellCircuit.FirstOfSpeed;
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

        var lane = new Lane(new int[next[^1]], new byte[next[^1]])
        {
            Memories = layout.MemoryDigits > 0 ? new byte[next[^1]] : null,
        };
        ForEachCar((cell, copy) =>
        {
            int car = next[copy]++, digits = 0;
            for (int plane = CellCircuit.FirstOfSpeed; plane < planes; plane++)
                digits |= (Plane.Get((ulong*)(this[cell] + plane), copy) ? 1 : 0) << plane;
            lane.Positions[car] = (copy * length) + cell;
            lane.Speeds[car] = (byte)((digits & ((1 << layout.FirstOfMemory) - 1)) >> CellCircuit.FirstOfSpeed);
            lane.Memories?[car] = (byte)(digits >> layout.FirstOfMemory);
        });
        return new(Plane.Lanes * length, [lane]);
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
                sum += PopCount(row[CellCircuit.FirstOfSpeed + digit]) << digit;
            PopCount(row[CellCircuit.Occupied]).AsInt32().CopyTo(cars[(cell * OpenRoad.Groups)..]);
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
