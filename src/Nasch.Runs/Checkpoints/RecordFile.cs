using System.Buffers;
using System.IO.Hashing;
using Nasch.Runs.Files;

namespace Nasch.Runs.Checkpoints;

/// <summary>
/// A file of records, each with checksums of its own, so that damage costs only the records it touches. Bodies are
/// streamed: the state of a long ring is never held twice.
/// </summary>
internal static class RecordFile
{
    private const int ChunkBytes = 1 << 16;

    public static void Write(string path, IReadOnlyList<(RecordHeader Header, Action<BinaryWriter> Body)> records) =>
        AtomicFile.Write(path, stream =>
        {
            var writer = new BinaryWriter(stream);
            foreach ((int index, (RecordHeader header, Action<BinaryWriter> body)) in records.Index())
            {
                long start = stream.Position;
                writer.WriteAll([header]);
                body(writer);
                long end = stream.Position, length = end - start - RecordHeader.Size;
                RecordHeader filled = header with
                {
                    Following = records.Count - 1 - index,
                    Length = length,
                    BodyChecksum = Checksum(stream, end - length, length),
                };
                stream.Position = start;
                writer.WriteAll([filled.Sealed()]);
                stream.Position = end;
            }
        });

    /// <summary>Hands over each intact record. False if the file is damaged; one that is gone holds nothing.</summary>
    public static bool Read(string path, Action<RecordHeader, BinaryReader> take)
    {
        using FileStream? stream = Disk.OpenRead(path);
        if (stream is null)
            return true;
        var reader = new BinaryReader(stream);
        Span<RecordHeader> headers = stackalloc RecordHeader[1];
        long at = 0, size = stream.Length;
        bool intact = true, ended = false;
        while (size - at >= RecordHeader.Size)
        {
            stream.Position = at;
            reader.ReadAll(headers);
            RecordHeader header = headers[0];
            if (header is { IsIntact: true, Format: > RecordHeader.CurrentFormat })
                throw Formats.TooNew(path, header.Format, RecordHeader.CurrentFormat);

            long body = at + RecordHeader.Size;
            if (!header.IsIntact || header.Length > size - body
                || Checksum(stream, body, header.Length) != header.BodyChecksum)
            {
                intact = false;
                at = NextMark(stream, at + 1);
                continue;
            }

            stream.Position = body;
            take(header, reader);
            at = body + header.Length;
            ended = header.Following == 0;
        }

        return intact && ended && at == size;
    }

    private static ulong Checksum(Stream stream, long from, long length)
    {
        var hash = new XxHash3();
        using IMemoryOwner<byte> buffer = MemoryPool<byte>.Shared.Rent(ChunkBytes);
        stream.Position = from;
        for (long left = length; left > 0; left -= ChunkBytes)
        {
            Span<byte> chunk = buffer.Memory.Span[..(int)Math.Min(left, ChunkBytes)];
            stream.ReadExactly(chunk);
            hash.Append(chunk);
        }

        return hash.GetCurrentHashAsUInt64();
    }

    private static long NextMark(Stream stream, long from)
    {
        byte[] chunk = new byte[ChunkBytes];
        for (; from < stream.Length; from += ChunkBytes - RecordHeader.MarkBytes.Length)
        {
            stream.Position = from;
            int read = stream.ReadAtLeast(chunk, ChunkBytes, throwOnEndOfStream: false);
            if (chunk.AsSpan(0, read).IndexOf(RecordHeader.MarkBytes) is >= 0 and var found)
                return from + found;
        }

        return stream.Length;
    }
}
