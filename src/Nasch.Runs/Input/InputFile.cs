using System.Text;

namespace Nasch.Runs.Input;

/// <summary>Opens users' files, decodes them, and words what is wrong with them.</summary>
internal static class InputFile
{
    /// <summary>
    /// Stands for bytes that are not Unicode, which are harmless wherever the text is not used. It is the symbol for
    /// "substitute", since Tomlyn refuses the usual U+FFFD even in a comment.
    /// </summary>
    public const char Undecoded = '\u2426';

    private const int LongestExcerpt = 60;

    public static BadInputException Fault(string path, string cause) => new($"{path}: {cause}");

    public static BadInputException Fault(string path, int line, string cause) => new($"{path}, line {line}: {cause}");

    /// <summary>A user's text in quotes, short and free of control characters, for a message.</summary>
    public static string Quote(string text) =>
        $"'{Printable(text.Length > LongestExcerpt ? text[..LongestExcerpt] + "…" : text)}'";

    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    /// <summary>Reads a file or a pipe, unless it is longer than the limit.</summary>
    public static byte[] ReadBytes(string path, int mostBytes)
    {
        using FileStream file = Open(path);
        return ReadBytes(path, file, mostBytes);
    }

    public static byte[] ReadBytes(string path, FileStream file, int mostBytes) => Reading(path, () =>
    {
        long known = file.CanSeek ? file.Length : 0;
        using var content = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (int count; known <= mostBytes && (count = file.Read(buffer)) > 0;)
        {
            content.Write(buffer, 0, count);
            known = Math.Max(known, content.Length);
        }

        return known <= mostBytes
            ? content.ToArray()
            : throw Fault(path, $"is larger than the limit of {Words.Bytes(mostBytes)}.");
    });

    public static FileStream Open(string path) =>
        Reading(path, () => File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));

    public static long LengthOf(string path)
    {
        using FileStream file = Open(path);
        return file.Length;
    }

    /// <summary>Takes a step in reading a binary format, and names the file if its bytes make no sense.</summary>
    public static T Guarded<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception damage) when (damage is InvalidDataException or EndOfStreamException)
        {
            throw Fault(path, $"is damaged or cut short: {damage.Message}");
        }
    }

    /// <summary>Enough to tell the kind of a file that is then streamed, and so has to be read again.</summary>
    public static byte[] ReadHead(string path)
    {
        using FileStream file = Open(path);
        return file.CanSeek
            ? ReadHead(file)
            : throw Fault(path, "is a pipe, and has to be read twice. Save it as a file.");
    }

    public static byte[] ReadHead(Stream stream)
    {
        byte[] head = new byte[1 << 16];
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }

    /// <summary>The lines of a file of any length, as <see cref="Decode"/> would give them.</summary>
    public static IEnumerable<string> ReadLines(string path)
    {
        byte[] head = ReadHead(path);
        Decode(path, head);
        using var reader = new StreamReader(Open(path), EncodingOf(head), false, 1 << 16);
        while (reader.ReadLine() is { } line)
            yield return line.TrimStart('\uFEFF').TrimEnd('\x1A').Replace('\uFFFD', Undecoded);
    }

    public static string ReadText(string path, int mostBytes) => Decode(path, ReadBytes(path, mostBytes));

    /// <summary>The text, with every kind of line end as a line feed.</summary>
    public static string Decode(string path, byte[] bytes)
    {
        if (bytes is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x1F, 0x8B, ..])
            throw Fault(path, "is a workbook or an archive, not text. Unpack it, or save it as plain text or CSV.");

        // DOS ends a file with Ctrl-Z, and joined files carry a byte-order mark at each seam.
        string text = EncodingOf(bytes).GetString(bytes).TrimStart('\uFEFF').TrimEnd('\x1A')
            .Replace('\uFFFD', Undecoded)
            .Replace("\r\r\n", "\n", StringComparison.Ordinal)
            .Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n')
            .Replace("\n\uFEFF", "\n", StringComparison.Ordinal);
        return text.Contains('\0', StringComparison.Ordinal) ? throw Fault(path, "is binary, not text.") : text;
    }

    private static T Reading<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw path.Length == 0 ? new BadInputException("The file's name is empty.")
                : Directory.Exists(path) ? Fault(path, "is a folder, not a file.")
                : failure is FileNotFoundException or DirectoryNotFoundException ? Fault(path, "no such file.")
                : Fault(path, $"cannot be read: {failure.Message}");
        }
    }

    // With no mark, the zero bytes of the first character tell, since these files begin with ASCII.
    private static Encoding EncodingOf(byte[] bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
        [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => Encoding.UTF8,
    };
}
