using Nasch.Runs.Jobs;
using Nasch.Studies;

namespace Nasch.Cli.Tests.Jobs;

public class JobStoreTests
{
    [Theory]
    [InlineData("title", "1, 2 <b>\"$HOME\"</b> \\n 'é' 🚗\n\t[model]\u007F")]
    [InlineData("title", "2026")]
    [InlineData("seed", "18446744073709551615")]
    [InlineData("density", "1e-7,0.1:0.3:0.1")]
    [InlineData("lanes", "1,2")]
    [InlineData("times", "100")]
    [InlineData("kernel", "plain")]
    public void Store_AnySetting_ReadsBackEqual(string key, string text)
    {
        using var scratch = new Scratch();
        Job job = Build(key, text);
        JobFile.Store(scratch[""], job);
        Job read = JobFile.Read(scratch["job.toml"]);
        Assert.Equal(job.Models, read.Models);
        Assert.Equal(job.Times, read.Times);
        Assert.Equal(job, read with { Models = job.Models, Times = job.Times });
    }

    [Theory]
    [InlineData("title", "other", true)]
    [InlineData("realisations", "99", true)]
    [InlineData("seed", "2", false)]
    [InlineData("p", "0.5", false)]
    public void Identity_OneSettingChanged_IsEqualOnlyIfResultsAre(string key, string text, bool equal) =>
        Assert.Equal(equal, JobText.Identity(new Job()) == JobText.Identity(Build(key, text)));

    private static Job Build(string key, string text) =>
        JobKeys.Build(StudyKind.Kpz, new Dictionary<string, string> { [key] = text });
}
