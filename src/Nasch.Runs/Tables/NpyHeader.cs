using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Nasch.Runs.Input;

namespace Nasch.Runs.Tables;

/// <summary>The header of a .npy file of version 1, 2 or 3, checked against the file's size.</summary>
/// <param name="Fields">The parts of each element.</param>
/// <param name="Shape">The lengths of the axes.</param>
/// <param name="FortranOrder">Whether the first axis varies fastest.</param>
/// <param name="DataStart">The bytes before the first element.</param>
internal sealed partial record NpyHeader(IReadOnlyList<NpyField> Fields, int[] Shape, bool FortranOrder, int DataStart)
{
    private const string Type = @"'(?<order>[<>|=])(?<kind>[a-zA-Z])(?<size>[0-9]{1,6})(?:\[\w+\])?'";

    public long ElementSize => Fields[^1].Offset + Fields[^1].Size;

    public static bool IsNpy(ReadOnlySpan<byte> bytes) => bytes is [0x93, .. var rest] && rest.StartsWith("NUMPY"u8);

    /// <summary>Of an array of any type, from its first bytes.</summary>
    public static int AxesOf(byte[] head) =>
        ShapeEntry().Match(Encoding.Latin1.GetString(head)).Groups["axis"].Captures.Count;

    /// <summary>From the whole file, or from its first bytes and its length.</summary>
    public static NpyHeader Read(string path, byte[] bytes, long? length = null)
    {
        if (bytes is [_, _, _, _, _, _, > 3, ..])
            throw InputFile.Fault(path, $"is a .npy file of version {bytes[6]}; versions 1 to 3 are read.");
        (int start, long size) = bytes.Length < 12 ? (12, 0L)
            : bytes[6] == 1 ? (10, BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(8)))
            : (12, BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(8)));
        if (start + size > bytes.Length)
            throw InputFile.Fault(path, "is cut short inside its .npy header.");

        string text =
            (bytes[6] == 3 ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes, start, (int)size).Replace('"', '\'');
        Match shape = ShapeEntry().Match(text), order = OrderEntry().Match(text);
        if (!shape.Success || !order.Success)
            throw InputFile.Fault(path, "has a damaged .npy header.");

        int[] axes = [.. shape.Groups["axis"].Captures.Select(axis => Whole(axis.Value))];
        var header = new NpyHeader(ReadFields(path, text), axes, order.Groups[1].Value == "True", start + (int)size);
        double expected = axes.Aggregate((double)header.ElementSize, (product, axis) => product * axis);
        long present = (length ?? bytes.Length) - header.DataStart;
        return present == expected ? header : throw InputFile.Fault(path, Words.Of(
            $"should hold {expected:F0} bytes of data, not {present}: it is cut short, or has arrays appended."));
    }

    private static List<NpyField> ReadFields(string path, string text)
    {
        if (TypeEntry().Match(text) is not { Success: true } match)
            throw InputFile.Fault(path, "holds objects or nested fields, not plain numbers. Save array.astype(float).");

        List<NpyField> fields = [];
        long offset = 0;
        for (int i = 0; i < match.Groups["kind"].Captures.Count; i++)
        {
            // Text has four bytes for each character.
            char kind = Part("kind")[0];
            int size = Whole(Part("size")) * (kind == 'U' ? 4 : 1);
            fields.Add(new(Part("name"), kind, size, Part("order") == ">", offset));
            offset += size;

            string Part(string group) => match.Groups[group].Captures.ElementAtOrDefault(i)?.Value ?? "";
        }

        return fields;
    }

    private static int Whole(string digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"'shape':\s*\(\s*(?:(?<axis>[0-9]{1,9})L?\s*(?:,\s*|(?=\))))*\)")]
    private static partial Regex ShapeEntry();

    [GeneratedRegex(@"'fortran_order':\s*(True|False)")]
    private static partial Regex OrderEntry();

    [GeneratedRegex(@"'descr':\s*(?:" + Type + @"|\[(?:\('(?<name>[^']*)',\s*" + Type + @"\),?\s*)+\])")]
    private static partial Regex TypeEntry();
}
