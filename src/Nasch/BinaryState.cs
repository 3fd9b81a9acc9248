using System.Runtime.InteropServices;

namespace Nasch;

/// <summary>
/// Arrays of numbers in saved state, little-endian like everything a <see cref="BinaryWriter"/> writes.
/// </summary>
internal static class BinaryState
{
    /// <summary>Writes the values alone, for a reader that knows how many there are.</summary>
    public static void WriteAll<T>(this BinaryWriter writer, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        RequireLittleEndian();
        writer.Write(MemoryMarshal.AsBytes(values));
    }

    public static void ReadAll<T>(this BinaryReader reader, Span<T> values)
        where T : unmanaged
    {
        RequireLittleEndian();
        reader.ReadExactly(MemoryMarshal.AsBytes(values));
    }

    public static void WriteArray<T>(this BinaryWriter writer, T[] values)
        where T : unmanaged
    {
        writer.Write(values.Length);
        writer.WriteAll<T>(values);
    }

    public static T[] ReadArray<T>(this BinaryReader reader)
        where T : unmanaged
    {
        var values = new T[reader.ReadInt32()];
        reader.ReadAll<T>(values);
        return values;
    }

    private static void RequireLittleEndian()
    {
        if (!BitConverter.IsLittleEndian)
            throw new PlatformNotSupportedException("Saved state needs a little-endian processor.");
    }
}
