using Nasch.Runs.Arrays;
using Nasch.Runs.Containers.Hdf5;
using Nasch.Runs.Input;

namespace Nasch.Runs.Containers;

/// <summary>The binary formats. Each gives its named arrays, and knows nothing of what they mean.</summary>
internal static class Container
{
    /// <summary>
    /// Null if the file is in none of them, and so may be text. Its first bytes tell, and not its name.
    /// </summary>
    public static IReadOnlyList<NamedArray>? Open(string path, Workspace workspace) => InputFile.Guarded(path, () =>
    {
        byte[] head = InputFile.ReadHead(path);
        long length = InputFile.LengthOf(path);
        ByteReader bytes = workspace.ReaderOf(path);
        IReadOnlyList<NamedArray>? arrays = head switch
        {
            _ when NpyHeader.IsNpy(head) => NpyFile.Arrays(path, "", head, length, bytes),
            [0x50, 0x4B, 3, 4, ..] => NpzFile.Arrays(path, workspace),
            [0x43, 0x44, 0x46, 1 or 2 or 5, ..] => ClassicNetCdfFile.Arrays(path, bytes),
            _ when Hdf5File.Find(bytes, length) is { } start => new Hdf5File(path, start, workspace).Arrays(),
            _ when MatFile.IsMat(head) => MatFile.Arrays(path, workspace),
            _ => null,
        };
        return arrays is [] ? throw InputFile.Fault(path, "holds no arrays.") : arrays;
    });
}
