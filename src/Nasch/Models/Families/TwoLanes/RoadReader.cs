using System.Runtime.CompilerServices;
using Nasch.Simd;

namespace Nasch.Models.Families.TwoLanes;

/// <summary>Lays the stripes of a <see cref="StripedRoad"/> end to end again.</summary>
internal sealed unsafe class RoadReader<TWord>(StripedRoad road)
    where TWord : struct, IWord<TWord>
{
    private readonly PlaneBuffer square = new(SquareTranspose.Planes);

    /// <summary>Reads the same plane of every row into the layout of a <see cref="Snapshot"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(ulong* firstPlane, ulong[] cells)
    {
        Array.Clear(cells);
        ulong* words = square.Start;
        for (int row = 0; row < road.Rows; row += SquareTranspose.Planes)
        {
            Gather(firstPlane, row);
            SquareTranspose.InPlace<TWord>(words);
            for (int stripe = 0, cell = row; stripe < road.Stripes; cell += road.CellsIn(stripe++))
            {
                ulong bits = words[SquareTranspose.WordOf(stripe)];
                cells[cell >> 6] |= bits << cell;
                if ((cell >> 6) + 1 < cells.Length)
                    cells[(cell >> 6) + 1] |= bits >> 1 >> ~cell;
            }
        }
    }

    /// <summary>The cells in which a plane is set.</summary>
    public int[] Cells(ulong* firstPlane)
    {
        ulong[] cells = new ulong[(road.Length >> 6) + 1];
        Read(firstPlane, cells);
        int[] positions = new int[cells.Sum(word => (int)ulong.PopCount(word))];
        for (int word = 0, car = 0; word < cells.Length; word++)
        {
            for (ulong bits = cells[word]; bits != 0; bits &= bits - 1)
                positions[car++] = (word << 6) + (int)ulong.TrailingZeroCount(bits);
        }

        return positions;
    }

    /// <summary>The number that some consecutive planes hold in each of some cells.</summary>
    public byte[] Values(int[] positions, ulong* firstPlane, int digits, bool isUnary = false)
    {
        byte[] values = new byte[positions.Length];
        ulong[] cells = new ulong[(road.Length >> 6) + 1];
        for (int digit = 0; digit < digits; digit++)
        {
            Read(firstPlane + (digit * Plane.Words), cells);
            for (int car = 0; car < values.Length; car++)
                values[car] += (byte)(((cells[positions[car] >> 6] >> positions[car]) & 1) << (isUnary ? 0 : digit));
        }

        GC.KeepAlive(road);
        return values;
    }

    /// <summary>Copies 64 rows' planes, leaving out whatever lies past the end of a stripe.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(ulong* firstPlane, int firstRow)
    {
        ulong* target = square.Start;
        for (int row = firstRow; row < firstRow + SquareTranspose.Planes; row++, target += Plane.Words)
        {
            ulong* source = firstPlane + ((nint)row * road.RowWords);
            for (int part = 0; part < Plane.Words; part += TWord.Count)
            {
                TWord bits = row < road.Rows ? TWord.Load(source + part) : default;
                TWord.Store(target + part, row == road.Rows - 1 ? bits & TWord.Load(road.LongStripes + part) : bits);
            }
        }
    }
}
