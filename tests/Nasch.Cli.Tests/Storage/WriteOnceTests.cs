using Nasch.Runs.Files;

namespace Nasch.Cli.Tests.Storage;

public sealed class WriteOnceTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Name_WritersAtOnce_OneWinsAndAllReadItsFile(bool hasLinks)
    {
        const int Writers = 4;
        for (int round = 0; round < 20; round++)
        {
            string path = scratch[$"file{round}"];
            using var start = new Barrier(Writers);
            (bool Won, string Read)[] outcomes = await Task.WhenAll(Enumerable.Range(0, Writers).Select(writer =>
                Task.Factory.StartNew(
                    () => (Race(path, writer, start), Disk.ReadText(path)!),
                    default, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
            int winner = Assert.Single(outcomes.Index(), outcome => outcome.Item.Won).Index;
            Assert.All(outcomes, outcome => Assert.Equal($"{winner}", outcome.Read));
        }

        bool Race(string path, int writer, Barrier start)
        {
            string temporary = Temporary(path, $"{writer}");
            start.SignalAndWait();
            return hasLinks ? FirstWriter.Name(temporary, path) : FirstWriter.ByFolder(temporary, path);
        }
    }

    [Fact]
    public void WriteOnce_AnotherFinishesFirst_LosesAndLeavesNothing()
    {
        Assert.False(AtomicFile.WriteOnce(scratch["file"], stream =>
        {
            stream.Write("slow"u8);
            Assert.True(AtomicFile.WriteTextOnce(scratch["file"], "quick"));
        }));
        Assert.Equal("quick", File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(scratch[""]))));
    }

    [Fact]
    public void Name_RequestRepeatedAsOnNfs_StillWins()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows moves the file instead.");
        string temporary = Temporary(scratch["file"], "mine");
        Assert.True(FirstWriter.Name(temporary, scratch["file"]));
        Assert.True(FirstWriter.Name(temporary, scratch["file"]));
    }

    [Fact]
    public void ByFolder_WinnerDiedOrFileWasDeleted_HoldsNobodyUp()
    {
        string path = scratch["file"];
        Assert.True(FirstWriter.ByFolder(Temporary(path, "first"), path));
        File.Move(path, scratch["file.claim1/content"]);
        Assert.True(AtomicFile.IsScaffolding(scratch["file.claim1"]));
        Assert.False(FirstWriter.ByFolder(Temporary(path, "second"), path));
        Assert.Equal("first", File.ReadAllText(path));

        File.Delete(path);
        Assert.True(FirstWriter.ByFolder(Temporary(path, "third"), path));
        Assert.Equal("third", File.ReadAllText(path));
    }

    private static string Temporary(string path, string text)
    {
        string temporary = TemporaryFile.For(path);
        File.WriteAllText(temporary, text);
        return temporary;
    }
}
