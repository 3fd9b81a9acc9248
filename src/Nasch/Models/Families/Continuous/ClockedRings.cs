using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Nasch.Models.Families.OpenRoads;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models.Families.Continuous;

/// <summary>512 copies of a ring in continuous time. As one chain, it shows the first.</summary>
internal sealed unsafe class ClockedRings<TWord> : IRingCopies
    where TWord : struct, IWord<TWord>
{
    private readonly ClockedRoads<TWord> roads;
    private readonly CellRows rows;
    private readonly int length;
    private readonly bool hasKinds;
    private readonly long[] crossingsAtStart = new long[Plane.Lanes];

    // Good until the roads move: the crossings, and for each 64 cells a word for each copy.
    private long[]? crossings;
    private PlaneBuffer? occupied;
    private bool isTransposed;

    public ClockedRings(Ring ring, Traffic start, StreamKey key)
    {
        (length, hasKinds) = (ring.Length, ring.Parts.Kinds.Count > 1);
        roads = new(ring.AsRoad, new(Plane.Lanes * length, [new([], [])]), key, keepsSpeeds: ring.SkipsSpeeds is null);
        rows = roads.Rows;
        Begin(1, _ => start);
        Array.Fill(crossingsAtStart, start.Crossings);
    }

    public ITrafficView this[int copy] => new Copy(this, copy);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(int starts, Func<int, Traffic> startOf)
    {
        rows.Words.Clear();
        for (int start = 0; start < starts; start++)
        {
            Vector512<ulong> copies = default;
            for (int copy = start; copy < Plane.Lanes; copy += starts)
                copies |= CopyCounter.Only(copy);
            Lane lane = startOf(start).Lanes[0];
            for (int car = 0; car < lane.Cars; car++)
                rows.Place(lane.Positions[car], copies, rows.Packed(lane, car));
        }
    }

    public void Advance(long steps, LoopDetector? detector = null)
    {
        roads.Advance(steps, detector);
        (crossings, isTransposed) = (null, false);
    }

    public Traffic Capture() => this[0].Capture();

    public void Read(Snapshot snapshot) => this[0].Read(snapshot);

    /// <summary>With all the copies, which <see cref="Capture"/> leaves out.</summary>
    public void SaveRandomState(BinaryWriter writer)
    {
        writer.WriteAll<ulong>(rows.Words);
        writer.WriteAll<long>(crossingsAtStart);
        roads.SaveRandomState(writer);
    }

    public void RestoreRandomState(BinaryReader reader)
    {
        reader.ReadAll(rows.Words);
        reader.ReadAll<long>(crossingsAtStart);
        roads.RestoreRandomState(reader);
    }

    private long CrossingsOf(int copy) =>
        crossingsAtStart[copy] + (crossings ??= roads.Tally.Read(roads.Tally.Lines[^1].Passed))[copy];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Read(int copy, ulong[] cells)
    {
        occupied ??= new(cells.Length * SquareTranspose.Planes);
        for (int word = 0; !isTransposed && word < cells.Length; word++)
        {
            var square = (Vector512<ulong>*)occupied.Start + (word * SquareTranspose.Planes);
            for (int bit = 0, cell = word * SquareTranspose.Planes; bit < SquareTranspose.Planes; bit++, cell++)
                square[bit] = cell < length ? *rows[cell] : default;
            SquareTranspose.InPlace<TWord>((ulong*)square);
        }

        isTransposed = true;
        ulong* own = occupied.Start + SquareTranspose.WordOf(copy);
        for (int word = 0; word < cells.Length; word++, own += SquareTranspose.Planes * Plane.Words)
            cells[word] = *own;
    }

    private sealed class Copy(ClockedRings<TWord> rings, int number) : ITrafficView
    {
        /// <summary>Each vehicle keeps its place in the list.</summary>
        public Traffic Capture()
        {
            (Lane lane, long crossings) = (rings.rows.Capture(number), rings.CrossingsOf(number));
            return new(rings.length, [lane.From((int)(crossings % Math.Max(lane.Cars, 1)))], crossings);
        }

        public void Read(Snapshot snapshot)
        {
            if (rings.hasKinds)
            {
                snapshot.Fill(Capture());
                return;
            }

            rings.Read(number, snapshot.Occupied[0]);
            snapshot.Crossings = rings.CrossingsOf(number);
        }
    }
}
