using System.Runtime.InteropServices;
using Nasch.Runs.Checkpoints;
using Nasch.Runs.Files;

namespace Nasch.Cli.Tests.LongRuns;

public class DamageTests
{
    [Fact]
    public void Read_AnyByteChangedOrAnyCut_IsNoticedAndSparesTheOtherRecords()
    {
        using var scratch = new Scratch();
        string path = scratch["three.sums"];
        RecordHeader header = default(RecordHeader) with { Mark = BitConverter.ToUInt64(RecordHeader.MarkBytes) };
        RecordFile.Write(path, [.. Enumerable.Range(0, 3).Select(unit =>
            (header with { Id = new(0, 0, unit) }, (Action<BinaryWriter>)(writer => writer.Write(unit))))]);
        byte[] whole = File.ReadAllBytes(path);
        int each = whole.Length / 3;
        for (int at = 0; at < whole.Length; at++)
        {
            byte[] changed = [.. whole];
            changed[at] ^= 0x40;
            Assert.Equal(Enumerable.Range(0, 3).Where(unit => unit != at / each), Survivors(changed));
            Assert.Equal(Enumerable.Range(0, at / each), Survivors(whole[..at]));
        }

        List<int> Survivors(byte[] bytes)
        {
            File.WriteAllBytes(path, bytes);
            List<int> units = [];
            Assert.False(RecordFile.Read(path, (_, reader) => units.Add(reader.ReadInt32())));
            return units;
        }
    }

    [Fact]
    public void Run_DamagedSums_NamesTheFileAndRedoesOneUnit()
    {
        using var run = new SmallRun(SmallRun.Flow);
        run.Finish();
        double updates = run.Updates;
        string path = run.Files("*.sums").MaxBy(file => new FileInfo(file).Length)!;
        Spoil(path);

        Assert.Equal(path, (string?)run.Status["damaged"]![0]);
        Assert.Equal(2, Tool.Run("merge", run.Folder).ExitCode);
        Assert.Equal(SmallRun.FlowSummary, run.Summary);
        Assert.Contains($"{path} is damaged", run.Finish().Error, StringComparison.Ordinal);
        Assert.Equal(SmallRun.FlowSummary, run.Summary);
        Assert.Equal(1.25 * updates, run.Updates);
        Assert.DoesNotContain("damaged", run.Finish().Error, StringComparison.Ordinal);
        Assert.Equal(1.25 * updates, run.Updates);
    }

    [Fact]
    public void Run_DamagedState_NamesTheFileAndStartsItsUnitAgain()
    {
        using var run = new SmallRun(SmallRun.Flow);
        run.Step();
        string path = Assert.Single(run.Files("*.state"));
        Spoil(path);
        Assert.Contains($"{path} is damaged", run.Finish().Error, StringComparison.Ordinal);
        Assert.Equal(SmallRun.FlowSummary, run.Summary);
    }

    [Theory]
    [InlineData("run.json")]
    [InlineData("job.toml")]
    public void Run_DamagedDescription_NamesItAndWritesItAgain(string name)
    {
        using var run = new SmallRun(SmallRun.Flow);
        run.Step();
        File.WriteAllBytes(run[name], new byte[100]);
        Assert.Contains($"{run[name]} was damaged", run.Finish().Error, StringComparison.Ordinal);
        Assert.Equal(SmallRun.FlowSummary, run.Summary);
        Assert.Equal("complete", (string?)run.Status["state"]);
    }

    [Theory]
    [InlineData("*.sums", true)]
    [InlineData("*.sums", false)]
    [InlineData("*.state", true)]
    [InlineData("*.state", false)]
    public void Run_NewerFormatOrOtherPlan_IsRefusedAndLeftAlone(string pattern, bool newer)
    {
        using var run = new SmallRun(SmallRun.Flow);
        while (run.Step().ExitCode == 3 && run.Files(pattern).Length == 0)
            continue;
        string path = run.Files(pattern)[0];
        byte[] bytes = File.ReadAllBytes(path);
        RecordHeader header = MemoryMarshal.Read<RecordHeader>(bytes);
        MemoryMarshal.Write(bytes, (newer ? header with { Format = 3 } : header with { Plan = 1 }).Sealed());
        File.WriteAllBytes(path, bytes);
        AssertRefused(run, newer ? $"{path} has format 3" : $"{path} was made with other sizes");
    }

    [Theory]
    [InlineData("run.json", "\"format\": ")]
    [InlineData("job.toml", "format = ")]
    public void Run_NewerDescription_IsRefusedAndLeftAlone(string name, string key)
    {
        using var run = new SmallRun(SmallRun.Flow);
        run.Step();
        File.WriteAllText(run[name], File.ReadAllText(run[name]).Replace(key, $"{key}9", StringComparison.Ordinal));
        AssertRefused(run, $"{run[name]} has format 9");
    }

    [Fact]
    public void Write_FailsHalfWay_LeavesTheOldFileAndNoOther()
    {
        using var scratch = new Scratch();
        AtomicFile.WriteText(scratch["file"], "old");
        Assert.Throws<WriteFailedException>(() => AtomicFile.Write(scratch["file"], stream =>
        {
            stream.Write("new"u8);
            throw new IOException();
        }));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch[""]))));
    }

    private static void AssertRefused(SmallRun run, string message)
    {
        string[] before = run.Contents();
        foreach (Outcome outcome in new[] { run.Run(), Tool.Run("status", run.Folder), Tool.Run("merge", run.Folder) })
        {
            Assert.Equal(2, outcome.ExitCode);
            Assert.Contains(message, outcome.Error, StringComparison.Ordinal);
        }

        Assert.Equal(before, run.Contents());
    }

    private static void Spoil(string path)
    {
        byte[] bytes = File.ReadAllBytes(path);
        bytes[^5] ^= 1;
        File.WriteAllBytes(path, bytes);
    }
}
