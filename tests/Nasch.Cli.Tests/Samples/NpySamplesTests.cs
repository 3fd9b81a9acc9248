using Nasch.Runs;
using Nasch.Runs.Samples;

namespace Nasch.Cli.Tests.Samples;

public class NpySamplesTests
{
    [Theory]
    [InlineData("<f8", "00000000000000C0", -2)]
    [InlineData(">f8", "C000000000000000", -2)]
    [InlineData("<f4", "0000C03F", 1.5)]
    [InlineData(">f2", "3E00", 1.5)]
    [InlineData("|i1", "FE", -2)]
    [InlineData("|u1", "FE", 254)]
    [InlineData(">i2", "FFFE", -2)]
    [InlineData("<i4", "FEFFFFFF", -2)]
    [InlineData(">u4", "FFFFFFFE", 4294967294)]
    [InlineData("<i8", "FEFFFFFFFFFFFFFF", -2)]
    [InlineData("<u8", "0000000000000080", 9223372036854775808.0)]
    public void Read_AnyRealType_GivesTheValue(string type, string data, double value) =>
        Assert.Equal([value, value], Read($"'{type}'", "False", "2,", data + data, null));

    [Theory]
    [InlineData("'|u1'", "False", "3, 2", "2", new[] { 7.0, 4, 6 })]
    [InlineData("'|u1'", "True", "3, 2", "2", new[] { 4.0, 9, 6 })]
    [InlineData("'|u1'", "True", "3, 2", "all", new[] { 1.0, 4, 7, 9, 3, 6 })]
    [InlineData("'|u1'", "False", "1, 6", null, new[] { 1.0, 7, 3, 4, 9, 6 })]
    [InlineData("[('t', '|S2'), ('h', '|u1')]", "False", "2,", "h", new[] { 3.0, 6 })]
    [InlineData("[('t', '|u1'), ('h', '|u1', (2,))]", "False", "2,", "h", new[] { 7.0, 3, 9, 6 })]
    public void Read_AnyLayout_GivesTheColumn(
        string type, string fortran, string shape, string? column, double[] values) =>
        Assert.Equal(values, Read(type, fortran, shape, "010703040906", column));

    [Theory]
    [InlineData("'<f8'", "2,", "0000", "should hold 16 bytes of data, not 2")]
    [InlineData("'<f8'", "999999999, 999999999", "00", "cut short")]
    [InlineData("'<c8'", "1,", "0000000000000000", "no integers or floats")]
    [InlineData("'|O'", "1,", "00", "holds objects")]
    [InlineData("'|u1'", "2, 2, 2", "0000000000000000", "is no table")]
    [InlineData("'|u1'", "0,", "", "is empty")]
    [InlineData("'>f2'", "2,", "3E007E00", "index 1: NaN is not a finite number")]
    [InlineData("'|u1'", "x", "00", "damaged")]
    public void Read_UnusableArray_NamesTheCause(string type, string shape, string data, string message) =>
        Assert.Contains(
            message, Assert.Throws<BadInputException>(() => Read(type, "False", shape, data, null)).Message);

    private static double[] Read(string type, string fortran, string shape, string data, string? column) =>
        SampleFile.Read(new("f") { Column = column }, Npy.Bytes(type, shape, data, fortran)).Table.Cells;
}
