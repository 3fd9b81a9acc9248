using System.Text;

namespace Nasch.Runs.Arrays;

/// <summary>Reads the fields of a binary header one after another. The stream need not seek.</summary>
internal sealed class Cursor(Stream stream, bool isBigEndian = false)
{
    // No name, shape or attribute is longer, so a damaged length takes no memory.
    private const int LongestField = 1 << 26;

    /// <summary>The bytes that were read or passed over.</summary>
    public long Position { get; private set; }

    public bool IsBigEndian => isBigEndian;

    /// <summary>A whole number with no sign.</summary>
    public long Number(int size)
    {
        Span<byte> bytes = stackalloc byte[sizeof(long)];
        if (size is < 0 or > sizeof(long))
            throw new InvalidDataException($"a number has {size} bytes.");
        stream.ReadExactly(bytes[..size]);
        Position += size;
        if (isBigEndian)
            bytes[..size].Reverse();
        return BitConverter.ToInt64(bytes);
    }

    public byte[] Bytes(long count)
    {
        byte[] bytes = count is >= 0 and <= LongestField
            ? new byte[count]
            : throw new InvalidDataException($"a header claims {count} bytes.");
        stream.ReadExactly(bytes);
        Position += count;
        return bytes;
    }

    public string Text(long count) => Encoding.UTF8.GetString(Bytes(count));

    public void Skip(long count)
    {
        const int Piece = 1 << 16;
        if (stream.CanSeek && count > 0)
        {
            stream.Position += count;
            Position += count;
            return;
        }

        for (; count > 0; count -= Piece)
            Bytes(Math.Min(count, Piece));
    }

    public void Align(int size) => Skip((size - (Position % size)) % size);
}
