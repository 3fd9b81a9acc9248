using Nasch.Runs.Input;

namespace Nasch.Runs.Arrays;

/// <summary>
/// What reading holds while a command runs: one open file, however many are read, and room for whatever has to be
/// unpacked or put in another order. That room is memory while it is small, and then a temporary file.
/// </summary>
internal sealed class Workspace : IDisposable
{
    private const int MostInMemory = 16 << 20;

    private Stream room = new MemoryStream();
    private FileStream? open;
    private string? openPath;

    /// <summary>The bytes of room that are in use.</summary>
    public long Used { get; private set; }

    public ByteReader ReaderOf(string path) => (position, buffer) =>
    {
        if (open is null || openPath != path)
        {
            open?.Dispose();
            (open, openPath) = (InputFile.Open(path), path);
        }

        while (!buffer.IsEmpty)
        {
            int count = position < 0 ? 0 : RandomAccess.Read(open.SafeFileHandle, buffer, position);
            if (count == 0)
                throw InputFile.Fault(path, "is damaged or cut short: its data end early.");
            position += count;
            buffer = buffer[count..];
        }
    };

    /// <summary>Unpacks a stream of a known length when it is first read.</summary>
    public ByteReader Unpacking(string path, long length, Action<Action<Stream>> use)
    {
        var start = new Lazy<long>(() => InputFile.Guarded(path, () =>
        {
            long first = Used;
            byte[] buffer = new byte[1 << 16];
            use(stream =>
            {
                for (int count; (count = (int)Math.Min(first + length - Used, buffer.Length)) > 0;)
                {
                    stream.ReadExactly(buffer, 0, count);
                    Append(buffer.AsSpan(0, count));
                }

                // A checksum is tested at the end.
                stream.ReadByte();
            });
            return first;
        }));
        return (position, buffer) => Read(start.Value + position, buffer);
    }

    /// <summary>Sets room aside, and returns its position.</summary>
    public long Reserve(long bytes)
    {
        Used += bytes;
        if (Used > MostInMemory && room is MemoryStream memory)
        {
            room = Temporary();
            memory.WriteTo(room);
        }

        return Used - bytes;
    }

    public void Append(ReadOnlySpan<byte> bytes) => Write(Reserve(bytes.Length), bytes);

    public void Write(long position, ReadOnlySpan<byte> bytes)
    {
        if (room.Position != position)
            room.Position = position;
        room.Write(bytes);
    }

    public void Read(long position, Span<byte> buffer)
    {
        room.Position = position;
        room.ReadExactly(buffer);
    }

    public void Dispose()
    {
        open?.Dispose();
        room.Dispose();
    }

    // On Unix it loses its name at once, so that not even a killed process leaves it behind.
    private static FileStream Temporary()
    {
        string path = Path.GetTempFileName();
        FileOptions options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        FileStream file = File.Create(path, 1 << 12, options);
        if (!OperatingSystem.IsWindows())
            File.Delete(path);
        return file;
    }
}
