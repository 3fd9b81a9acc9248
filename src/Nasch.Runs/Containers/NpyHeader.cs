using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Nasch.Runs.Arrays;
using Nasch.Runs.Input;

namespace Nasch.Runs.Containers;

/// <summary>The header of a .npy file of version 1, 2 or 3.</summary>
/// <param name="Fields">The parts of each record. There are none if it holds Python's objects or nested fields.</param>
/// <param name="RecordSize">The bytes of a record.</param>
/// <param name="Shape">The lengths of the axes.</param>
/// <param name="FortranOrder">Whether the first axis varies fastest.</param>
/// <param name="DataStart">The bytes before the first record.</param>
internal sealed partial record NpyHeader(Field[] Fields, int RecordSize, int[] Shape, bool FortranOrder, int DataStart)
{
    private const string Type = @"'(?<order>[<>|=])(?<kind>[a-zA-Z])(?<size>[0-9]{1,6})(?:\[\w+\])?'";
    private const string Axes = @"\(\s*(?:(?<axis>[0-9]{1,18})L?\s*(?:,\s*|(?=\))))*\)";
    private const string NamedField = @"\('(?<name>[^']*)',\s*" + Type + @"(?:,\s*" + Axes + @")?\)";

    public static bool IsNpy(ReadOnlySpan<byte> bytes) => bytes is [0x93, .. var rest] && rest.StartsWith("NUMPY"u8);

    /// <summary>From the file's first bytes.</summary>
    public static NpyHeader Read(string path, byte[] bytes)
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
        Field[] fields = [.. FieldsIn(TypeEntry().Match(text))];
        long recordSize = fields.Sum(field => field.Size);
        if (!shape.Success || !order.Success || recordSize is < 0 or > int.MaxValue)
            throw InputFile.Fault(path, "has a damaged .npy header.");

        // Aligned structures pad with fields of kind V.
        return new(
            [.. fields.Where(field => field is not { Element.Kind: 'V', Name: "" })],
            (int)recordSize,
            AxesIn(shape),
            order.Groups[1].Value == "True",
            start + (int)size);
    }

    private static IEnumerable<Field> FieldsIn(Match entry)
    {
        IEnumerable<Match> types = entry.Groups["fields"].Success ? FieldEntry().Matches(entry.Value)
            : entry.Success ? [entry]
            : [];
        long offset = 0;
        foreach (Match type in types)
        {
            // A truth value is a byte, and a span of time a whole number. Text has four bytes for each character.
            char kind = type.Groups["kind"].Value[0] switch { 'b' => 'u', 'm' => 'i', var letter => letter };
            int size = int.Parse(type.Groups["size"].Value, CultureInfo.InvariantCulture) * (kind == 'U' ? 4 : 1);
            Element element = new(kind, size, type.Groups["order"].Value == ">");
            Field field = new(type.Groups["name"].Value, element, offset, AxesIn(type));
            offset += field.Size;
            yield return field;
        }
    }

    private static int[] AxesIn(Match match) => Box.ShapeOf(
        match.Groups["axis"].Captures.Select(axis => long.Parse(axis.Value, CultureInfo.InvariantCulture)));

    [GeneratedRegex(@"'shape':\s*" + Axes)]
    private static partial Regex ShapeEntry();

    [GeneratedRegex(@"'fortran_order':\s*(True|False)")]
    private static partial Regex OrderEntry();

    [GeneratedRegex(@"'descr':\s*(?:" + Type + @"|(?<fields>\[(?:" + NamedField + @",?\s*)+\]))")]
    private static partial Regex TypeEntry();

    [GeneratedRegex(NamedField)]
    private static partial Regex FieldEntry();
}
