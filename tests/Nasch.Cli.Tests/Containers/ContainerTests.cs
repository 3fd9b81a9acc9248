using System.Runtime.CompilerServices;
using Nasch.Cli.Tests.Results;
using Nasch.Runs;
using Nasch.Runs.Arrays;
using Nasch.Runs.Containers;
using Nasch.Runs.Samples;

namespace Nasch.Cli.Tests.Containers;

/// <summary>Against files that h5py, SciPy, NetCDF and NumPy wrote, by write.py.</summary>
public sealed class ContainerTests : IDisposable
{
    private const string Hdf5 = "types/big-f8 types/big-i4 types/little-f2 types/little-u8 compact early one-chunk "
        + "room-to-grow rows-unlimited columns-unlimited unlimited unlimited-packed scale-offset lzf-skipped lzf "
        + "records/h";

    private readonly Workspace workspace = new();

    [Theory]
    [InlineData("earliest.h5", Hdf5)]
    [InlineData("latest.h5", Hdf5)]
    [InlineData("links.h5", "room-to-grow virtual")]
    [InlineData("v6.mat", "h run/h")]
    [InlineData("v7.mat", "h run/h")]
    [InlineData("v73.mat", "h")]
    [InlineData("netcdf4.nc", "h packed")]
    [InlineData("classic.nc", "h packed")]
    [InlineData("cdf5.nc", "h packed")]
    [InlineData("plain.npz", "h columns records/h")]
    [InlineData("packed.npz", "h columns records/h")]
    public void Arrays_HoweverStored_GiveTheirNumbers_WholeAndInPart(string file, string names) =>
        Assert.All(names.Split(' '), name =>
        {
            NamedArray array = Open(PathOf(file), name);
            Assert.Equal([12, 10], array.Shape);
            Assert.Equal(Numbers(Box.Whole([12, 10])), array.ReadAll());
            Box part = new([3, 5], [8, 4]);
            Assert.Equal(Numbers(part), array.Read(part));
        });

    [Theory]
    [InlineData("netcdf4.nc")]
    [InlineData("classic.nc")]
    public void NetCdf_NamesItsAxes_AndItsFillValuesAreGaps(string file)
    {
        double[] all = Numbers(Box.Whole([12, 10]));
        Assert.Equal(["time", "x"], Open(PathOf(file), "h").AxisNames);
        Assert.DoesNotContain(Container.Open(PathOf(file), workspace), array => array.Name == "x");
        Assert.Equal(all.Select(value => value == 37 ? double.NaN : value), Open(PathOf(file), "masked").ReadAll());
        Assert.Equal(all[..80], Open(PathOf(file), "unfilled").ReadAll().Where(double.IsFinite));
    }

    [Fact]
    public void Chunks_NeverWritten_AreGaps_OrBeyondTheEnd()
    {
        NamedArray array = Open(PathOf("faulty.h5"), "holes");
        Assert.Equal([12, 10], array.Written);
        Assert.Equal(
            Numbers(Box.Whole([12, 10])).Select((value, at) => at is >= 40 and < 80 ? double.NaN : value),
            array.Read(Box.Whole([12, 10])));
    }

    [Theory]
    [InlineData("never-written", "has the shape (100000000, 16, 64), but nothing was ever written")]
    [InlineData("far-apart", "more than the limit of 4000000 chunks")]
    [InlineData("huge-chunks", "chunks of 40 MB, and the limit is 32 MB")]
    [InlineData("blosc", "number 32001, which is not read. 'h5repack")]
    [InlineData("complex", "holds complex numbers")]
    [InlineData("nothing", "has no array 'nothing', only 'blosc'")]
    public void Datasets_ThatCannotBeRead_AreRefusedByBothCommands(string name, string message)
    {
        using var scratch = new Scratch();
        Assert.All(["analyse", "compare"], verb =>
        {
            Outcome outcome = Tool.Run($"{verb} --dataset {name}", PathOf("faulty.h5"), "--out", scratch["out"]);
            Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
            Assert.Equal(2, outcome.ExitCode);
        });
    }

    [Fact]
    public void Choice_AmongManyArrays_SaysHowManyAreNotListed() => Assert.Matches(
        "and 4 more. Choose one with --dataset",
        Assert.Throws<BadInputException>(() => ArrayChoice.Table(
            "f",
            [.. Enumerable.Range(0, 16).Select(run => FlatArray.Of([], 2, 2) with { Name = $"run{run}" })])).Message);

    [Theory]
    [InlineData("v7.mat", "run/h", "4")]
    [InlineData("latest.h5", "lzf", "4")]
    [InlineData("classic.nc", null, "4")]
    [InlineData("packed.npz", "columns", "4")]
    public void Compare_TakesAColumnOfAnyContainer(string file, string? dataset, string column) => Assert.Equal(
        Numbers(new([0, 3], [12, 1])),
        SampleFile.Read(new(PathOf(file)) { Dataset = dataset, Column = column }).Table.Cells);

    [Theory]
    [InlineData("latest.h5")]
    [InlineData("v6.mat")]
    [InlineData("v7.mat")]
    [InlineData("classic.nc")]
    [InlineData("packed.npz")]
    public void Files_CutShortAnywhere_AreRefused_OrGiveTheRightNumbers(string file)
    {
        using var scratch = new Scratch();
        byte[] whole = File.ReadAllBytes(PathOf(file));
        int refused = 0;
        for (int tenths = 1; tenths < 10; tenths++)
        {
            File.WriteAllBytes(scratch[$"{tenths}"], whole[..(whole.Length * tenths / 10)]);
            try
            {
                NamedArray array = Open(scratch[$"{tenths}"], file == "latest.h5" ? "lzf" : "h");
                Assert.Equal(Numbers(Box.Whole([12, 10])), array.ReadAll());
            }
            catch (BadInputException)
            {
                refused++;
            }
        }

        Assert.InRange(refused, 1, 9);
    }

    [Fact(Explicit = true)]
    public void Indexes_OfManyLevelsAndPages_FindEveryChunk()
    {
        using var scratch = new Scratch();
        Python.Run(PathOf("../write.py"), scratch[""], "large");
        Assert.All(
            Directory.GetFiles(scratch[""]).SelectMany(path => Container.Open(path, workspace)),
            array => Assert.Equal(Numbers(Box.Whole([700, 400])), array.ReadAll()));
    }

    public void Dispose() => workspace.Dispose();

    private static string PathOf(string name, [CallerFilePath] string source = "") =>
        Path.GetFullPath(Path.Combine(Path.GetDirectoryName(source), "Files", name));

    private static double[] Numbers(Box box) =>
    [
        .. from row in Enumerable.Range(box.Start[0], box.Count[0])
           from column in Enumerable.Range(box.Start[1], box.Count[1])
           select (double)(((37 * row) + (11 * column) + (row * column)) % 101),
    ];

    private NamedArray Open(string path, string name) =>
        ArrayChoice.Named(path, Container.Open(path, workspace) ?? throw new BadInputException("Not known."), name);
}
