using Nasch.Cli.Tests.LongRuns;
using Nasch.Commands.Running;
using Nasch.Runs.Files;

namespace Nasch.Cli.Tests.Storage;

public class FailedWriteTests
{
    [Theory]
    [InlineData("fsync", "The disk is full")]
    [InlineData("close", "What was saved before is intact")]
    [InlineData("rename", "What was saved before is intact")]
    public void Run_CheckpointNotConfirmed_ExitsOneAndKeepsTheLast(string fault, string message)
    {
        using var run = new SmallRun("study = \"simulate\"\nlength = 5000\nsteps = 1e12");
        run.Step();
        string[] before = run.Contents();
        Outcome outcome = Mishap.Fault(
            fault, ".state", "run", run.JobPath, "--out", run.Folder, "--wall-time=0", "--threads=1");
        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
        Assert.Contains("unit0.state could not be saved", outcome.Error, StringComparison.Ordinal);
        Assert.Equal(before, run.Contents());
    }

    [Theory]
    [InlineData("coefficients.csv")]
    [InlineData("report.html")]
    public void Merge_ResultNotConfirmed_ExitsOneAndKeepsTheOld(string file)
    {
        using var run = new SmallRun(SmallRun.Brief) { Draws = true };
        run.Finish();
        byte[] before = File.ReadAllBytes(Assert.Single(run.Files(file)));
        Assert.Equal(1, Mishap.Fault("fsync", file, "merge", run.Folder).ExitCode);
        Assert.Equal(before, File.ReadAllBytes(Assert.Single(run.Files($"{file}*"))));
    }

    [Fact]
    public void SpaceTime_ClaimNotConfirmed_IsNotTakenForBadInput()
    {
        using var scratch = new Scratch();
        Assert.Equal(1, Mishap.Fault("close", "command.txt", "spacetime", "--out", scratch["a"]).ExitCode);
        Assert.Empty(Directory.GetFileSystemEntries(scratch["a"]));
    }

    [Theory]
    [InlineData("no-fsync")]
    [InlineData("no-link")]
    public void Run_FileSystemLacksAnOperation_SavesAllTheSame(string fault)
    {
        using var run = new SmallRun(SmallRun.Brief);
        Outcome outcome = Mishap.Fault(fault, run.Folder, "run", run.JobPath, "--out", run.Folder, "--until=sampling");
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        Assert.True(File.Exists(run["run.json"]));
        Assert.Equal("complete", (string?)run.Status["state"]);
    }

    [Fact]
    public void Merge_ReportCannotBeWritten_ExitsOneWithTheDataSaved()
    {
        using var run = new SmallRun(SmallRun.Brief) { Draws = true };
        run.Finish("--until sampling");
        Directory.CreateDirectory(run["report.html"]);
        Assert.Equal(1, Tool.Run("merge", run.Folder).ExitCode);
        Assert.True(File.Exists(run["summary.json"]) && File.Exists(run["results.h5"]));
        Assert.Empty(run.Files("*.tmp"));
    }

    [Fact]
    public void Write_WriterWrapsTheFailure_StillTellsAFullDisk()
    {
        using var scratch = new Scratch();
        var full = new IOException("No space", OperatingSystem.IsWindows() ? 112 : 28);
        Assert.True(Disk.IsFull(Assert.Throws<WriteFailedException>(() =>
            AtomicFile.Write(scratch["file"], _ => throw new InvalidOperationException("Wrapped", full)))));
    }

    [Fact]
    public void Outwait_FileOpenOnWindows_TriesUntilItIsClosedOrTimeIsUp()
    {
        int waited = 0;
        int Rename(int closedAt) => waited >= closedAt ? waited : throw new UnauthorizedAccessException();
        int Try(int closedAt, bool onWindows)
        {
            waited = 0;
            return Contention.Outwait(() => Rename(closedAt), onWindows, pause => waited += pause);
        }

        Assert.InRange(Try(100, onWindows: true), 100, 200);
        Assert.Throws<UnauthorizedAccessException>(() => Try(int.MaxValue, onWindows: true));
        Assert.Equal(8, waited / 1000);
        Assert.Throws<UnauthorizedAccessException>(() => Try(1, onWindows: false));
        Assert.Equal(0, waited);
    }

    [Fact]
    public void StopAndWait_ConsoleCloses_ReturnsOnlyOnceTheWorkIsSaved()
    {
        var stop = new StopSignal(null);
        var handler = new Thread(() => stop.StopAndWait("SIGHUP"));
        handler.Start();
        stop.Token.WaitHandle.WaitOne();
        SpinWait.SpinUntil(() => handler.ThreadState != ThreadState.Running);
        Assert.True(handler.IsAlive);
        stop.Dispose();
        handler.Join();
        Assert.Equal("SIGHUP", stop.Cause);
    }
}
