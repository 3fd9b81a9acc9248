namespace Nasch.Models.Families.OpenRoads;

/// <summary>
/// The planes of one cell of 512 roads: whether a vehicle's front is there, and the digits of its speed, its memory and
/// its kind. Where there is none, all are clear.
/// </summary>
internal sealed record CellPlanes(int SpeedDigits, int MemoryDigits, int KindDigits = 0)
{
    public const int Occupied = 0, FirstOfSpeed = 1;

    public int FirstOfMemory => FirstOfSpeed + SpeedDigits;

    public int FirstOfKind => FirstOfMemory + MemoryDigits;

    public int Count => FirstOfKind + KindDigits;

    /// <summary>A vehicle as a bit for each plane.</summary>
    public int Pack(int speed, int memory, int kind) =>
        1 | ((speed & ((1 << SpeedDigits) - 1)) << FirstOfSpeed) | (memory << FirstOfMemory) | (kind << FirstOfKind);

    /// <summary>The vehicles with these cells and bits.</summary>
    public Lane Unpack(int[] positions, int[] vehicles)
    {
        byte[] Field(int first, int digits) =>
            Array.ConvertAll(vehicles, bits => (byte)((bits >> first) & ((1 << digits) - 1)));
        return new(positions, Field(FirstOfSpeed, SpeedDigits))
        {
            Memories = MemoryDigits > 0 ? Field(FirstOfMemory, MemoryDigits) : null,
            Kinds = KindDigits > 0 ? Field(FirstOfKind, KindDigits) : null,
        };
    }
}
