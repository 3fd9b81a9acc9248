using System.Text;

namespace Nasch.Cli.Tests.Samples;

/// <summary>Writes .npy files.</summary>
internal static class Npy
{
    /// <summary>The data are in hexadecimal, and the rest as Python prints it.</summary>
    public static byte[] Bytes(string type, string shape, string data, string fortran = "False")
    {
        byte[] header =
            Encoding.ASCII.GetBytes($"{{'descr': {type}, 'fortran_order': {fortran}, 'shape': ({shape}), }}\n");
        return [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. header, .. Convert.FromHexString(data)];
    }
}
