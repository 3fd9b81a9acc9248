using System.IO.Compression;
using Nasch.Runs.Arrays;
using Nasch.Runs.Input;

namespace Nasch.Runs.Containers;

/// <summary>A zip archive of NumPy arrays.</summary>
internal static class NpzFile
{
    private const string Extension = ".npy";

    public static NamedArray[] Arrays(string path, Workspace workspace)
    {
        using FileStream file = InputFile.Open(path);
        using var archive = new ZipArchive(file, ZipArchiveMode.Read);
        NamedArray[] arrays =
        [
            .. archive.Entries
                .Where(entry => entry.FullName.EndsWith(Extension, StringComparison.Ordinal))
                .SelectMany(entry => ArraysOf(path, entry, file, workspace)),
        ];
        return arrays is []
            ? throw InputFile.Fault(
                path, "is a workbook or an archive with no NumPy array. Unpack it, or save it as CSV.")
            : arrays;
    }

    private static NamedArray[] ArraysOf(string path, ZipArchiveEntry entry, FileStream file, Workspace workspace)
    {
        using Stream stream = entry.Open();
        byte[] head = InputFile.ReadHead(stream);
        string name = entry.FullName;

        // The archive does not tell where an entry begins, but reading one that is not compressed has shown it.
        long start = file.Position - head.Length;
        ByteReader whole = workspace.ReaderOf(path);
        ByteReader bytes = entry.CompressedLength == entry.Length && Holds(whole, start, head)
            ? (position, buffer) => whole(start + position, buffer)
            : workspace.Unpacking(path, entry.Length, unpack =>
            {
                using ZipArchive again = new(InputFile.Open(path), ZipArchiveMode.Read);
                using Stream packed = again.GetEntry(name)!.Open();
                unpack(packed);
            });
        return NpyFile.Arrays(path, name[..^Extension.Length], head, entry.Length, bytes);
    }

    private static bool Holds(ByteReader file, long start, byte[] expected)
    {
        byte[] found = new byte[expected.Length];
        file(Math.Max(start, 0), found);
        return found.AsSpan().SequenceEqual(expected);
    }
}
