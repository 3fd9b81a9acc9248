using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace Nasch.Cli.Tests.Samples;

/// <summary>Writes .npy and .npz files.</summary>
internal static class Npy
{
    /// <summary>The data are in hexadecimal, and the rest as Python prints it.</summary>
    public static byte[] Bytes(string type, string shape, string data, string fortran = "False") =>
        Bytes(type, shape, Convert.FromHexString(data), fortran);

    public static byte[] Of(IEnumerable<double> values, params int[] shape) =>
        Bytes("'<f8'", $"{string.Join(", ", shape)},", MemoryMarshal.AsBytes<double>([.. values]), "False");

    public static byte[] Of(double[][] rows) => Of(rows.SelectMany(row => row), rows.Length, rows[0].Length);

    public static byte[] Archive(params (string Name, byte[] Array)[] arrays)
    {
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] array) in arrays)
            {
                using Stream entry = archive.CreateEntry($"{name}.npy", CompressionLevel.Fastest).Open();
                entry.Write(array);
            }
        }

        return bytes.ToArray();
    }

    private static byte[] Bytes(string type, string shape, ReadOnlySpan<byte> data, string fortran)
    {
        byte[] header =
            Encoding.ASCII.GetBytes($"{{'descr': {type}, 'fortran_order': {fortran}, 'shape': ({shape}), }}\n");
        return [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. header, .. data];
    }
}
