using System.Runtime.CompilerServices;
using System.Text;
using Nasch.Runs;
using Nasch.Runs.Jobs;
using Nasch.Studies;

namespace Nasch.Cli.Tests.Jobs;

public class JobFileTests
{
    private const string Clean =
        "# für später\nstudy = \"kpz\"\nhydro_length = 1000000\nrealisations = 8\n[model]\ndensity = [0.1, 0.2, 0.3]\n";

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void Read_AnyEncoding_GivesTheCleanJob(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        AssertClean(Read([.. marked ? encoding.Preamble : [], .. encoding.GetBytes(Clean)]));
    }

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "\r")]
    [InlineData("1000000", "1e6")]
    [InlineData("1000000", "1_000_000.0")]
    [InlineData("hydro_length", "Hydro-Length")]
    [InlineData("realisations", "realizations")]
    [InlineData("\"kpz\"", "'KPZ'\nformat = 1\nversion = \"9.9\"")]
    [InlineData("[model]", "[Model]\nname = \"nasch\"")]
    [InlineData("[model]", "[model]\nmodel = \"nasch\"")]
    [InlineData("[model]\n", "model.")]
    [InlineData("[0.1, 0.2, 0.3]", "\"0.1:0.3:0.1\"")]
    [InlineData("[0.1, 0.2, 0.3]", "[\"1/10\", 0.2, \"0.6 / 2\"]")]
    [InlineData("[0.1, 0.2, 0.3]", "\"1/10:1/3:1/10\"")]
    [InlineData("= 8", "= 0b1_000")]
    public void Read_OtherSpelling_GivesTheCleanJob(string clean, string other) => AssertClean(Read(clean, other));

    [Theory]
    [InlineData("density", "desnity", "line 6: 'desnity' is not a key. Did you mean 'density'?")]
    [InlineData("realisations", "vmx", "line 4: 'vmx' is not a key. Did you mean 'vmax', under [model]?")]
    [InlineData("realisations", "vmax", "line 4: 'vmax' belongs under [model]")]
    [InlineData("[model]", "[model]\nseed = 1", "line 6: 'seed' belongs at the top")]
    [InlineData("[model]", "[modle]", "Did you mean 'model'?")]
    [InlineData("[model]", "[model]\nvmax = 2\n[model]", "line 7: the table 'model' already began on line 5")]
    [InlineData("[model]", "[Model]\n[model]", "line 6: the table 'model' already began on line 5")]
    [InlineData("[model]", "model = { vmax = 2 }\n[model]", "line 6: '[model]' is not valid TOML")]
    [InlineData("= 8", "= 8\nrealisations = 8", "line 5: ")]
    [InlineData("= 8", "= 8\nseed = 0x1_0000_0000_0000_0000", "line 5: ")]
    [InlineData("= 8", "= 8\nseed = 18446744073709551615", "2^63 or more in quotes")]
    [InlineData("[0.1, 0.2, 0.3]", "2/3", "fraction in quotes")]
    [InlineData("realisations = 8", "light = '5:1:1'", "only to road")]
    [InlineData("[model]", "[[model]]", "line 5: a table takes single brackets")]
    [InlineData("[model]", "Realizations = 9\n[model]", "line 5: realisations is already set on line 4")]
    [InlineData("[model]", "future = 1\nformat = 2\n[model]", "line 6: format 2 needs a newer Nasch")]
    [InlineData("0.3]", "1.3]", "line 6: density must be a number from 0 to 1")]
    [InlineData("[0.1, 0.2, 0.3]", "0,25", "line 6: 'density = 0,25' is not valid TOML")]
    [InlineData("[0.1, 0.2, 0.3]", "0.1:0.3:0.1", "ranges in quotes")]
    [InlineData("[0.1, 0.2, 0.3]", "[]", "line 6: density must be")]
    [InlineData("[0.1, 0.2, 0.3]", "\"0:1:1e-9\"", "line 6: density may give at most 10000")]
    [InlineData("\"kpz\"", "“kpz”", "straight quotes")]
    [InlineData("\"kpz\"", "\"hydro\"", "line 3: hydro_length does not apply to the study hydro")]
    [InlineData("study = \"kpz\"", "", "names no study")]
    [InlineData("= 8", "= 8.5", "line 4: realisations must be a whole number")]
    [InlineData("= 8", "=\u00A08", "no-break spaces")]
    public void Read_Mistake_NamesFileLineAndCause(string clean, string wrong, string message)
    {
        string said = Assert.Throws<BadInputException>(() => Read(clean, wrong)).Message;
        Assert.Contains("job.toml", said, StringComparison.Ordinal);
        Assert.Contains(message, said, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0xFFFFFFFFFFFFFFFF", ulong.MaxValue)]
    [InlineData("'0x8000_0000_0000_0001'", (1UL << 63) + 1)]
    public void Read_SeedOfAll64Bits_IsThatNumber(string text, ulong seed) =>
        Assert.Equal(seed, Read("= 8", $"= 8\nseed = {text}").Seed);

    [Fact]
    public void Read_TitleInLegacyCodePage_IsRefusedRatherThanGuessed() => Assert.Contains(
        "line 1: title is in an unknown code page",
        Assert.Throws<BadInputException>(() => Read(Encoding.Latin1.GetBytes($"title = 'Köln'\n{Clean}"))).Message);

    [Fact]
    public void Read_FileOverTheLimit_IsRefused() => Assert.Contains(
        "limit of 1 MB", Assert.Throws<BadInputException>(() => Read("#", new string('#', JobFile.MostBytes))).Message);

    [Fact]
    public void Read_DeeplyNestedLists_IsRefusedWithoutCrashing() =>
        Assert.Throws<BadInputException>(() => Read("8", new string('[', 200_000)));

    [Fact]
    public void Read_EveryExample_GivesAJobThatStoresAndReadsBack()
    {
        string[] examples = Directory.GetFiles(ExampleFolder(), "*.toml");
        Assert.True(examples.Length >= 5);
        foreach (Job job in examples.Select(JobFile.Read))
        {
            using var scratch = new Scratch();
            JobFile.Store(scratch[""], job);
            Assert.Equal(JobText.Identity(job), JobText.Identity(JobFile.Read(scratch["job.toml"])));
        }
    }

    private static string ExampleFolder([CallerFilePath] string source = "") =>
        Path.Combine(Path.GetDirectoryName(source), "..", "..", "..", "examples", "jobs");

    private static void AssertClean(Job job)
    {
        Assert.Equal([0.1, 0.2, 0.3], job.Models.Select(model => model.Density));
        Assert.Equal(new Job { Models = job.Models, HydroLength = 1_000_000, Realisations = 8 }, job);
    }

    private static Job Read(string clean, string other) =>
        Read(Encoding.UTF8.GetBytes(Clean.Replace(clean, other, StringComparison.Ordinal)));

    private static Job Read(byte[] bytes)
    {
        using var scratch = new Scratch();
        File.WriteAllBytes(scratch["job.toml"], bytes);
        return JobFile.Read(scratch["job.toml"]);
    }
}
