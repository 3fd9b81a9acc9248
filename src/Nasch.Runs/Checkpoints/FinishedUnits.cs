using Nasch.Engine;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Runs.Files;
using Nasch.Studies;

namespace Nasch.Runs.Checkpoints;

/// <summary>
/// The sums of finished units. A process adds them in batches, each a new file that is never changed, so processes
/// need not agree on anything and ten thousand short units do not make ten thousand files.
/// </summary>
/// <param name="folder">Where they are.</param>
/// <param name="upgrade">Brings the sums in a record of an older format up to date.</param>
internal sealed class FinishedUnits(string folder, Func<Sums, Stage, Sums> upgrade)
{
    private readonly HashSet<string> seen = [];
    private readonly Dictionary<UnitId, Stored> stored = [];
    private readonly Dictionary<string, List<Stored>> damaged = [];

    /// <summary>The damaged files met so far that have not been mended.</summary>
    public IReadOnlyCollection<string> Damaged => damaged.Keys;

    /// <summary>The format of the oldest records in a folder, or null if it has none.</summary>
    public static int? OldestFormat(string folder)
    {
        List<int> formats = [];
        foreach (string path in Disk.Files(folder, "*.s*", SearchOption.AllDirectories))
            RecordFile.Read(path, (header, _) => formats.Add(header.Format));
        return formats.Count == 0 ? null : formats.Min();
    }

    /// <summary>Takes a run as far as the files allow, and returns the units that could be started now.</summary>
    public IReadOnlyList<WorkItem> Load(StudyRun run)
    {
        foreach (string path in Disk.Files(folder, "*.sums").Where(seen.Add))
            Read(path);

        while (true)
        {
            IReadOnlyList<WorkItem> open = run.OpenUnits();
            WorkItem[] finished = [.. open.Where(unit => stored.ContainsKey(UnitId.Of(unit)))];
            if (finished.Length == 0)
                return open;
            foreach (WorkItem unit in finished)
            {
                (string path, RecordHeader header, Sums sums) = stored[UnitId.Of(unit)];
                header.RequirePlanOf(unit, path);
                unit.Finish(header.Format < RecordHeader.CurrentFormat ? upgrade(sums, unit.Stage) : sums);
            }
        }
    }

    /// <summary>Stores units whose sums are in their stages.</summary>
    public void Add(IEnumerable<WorkItem> units) =>
        Write(units.Select(unit => (new RecordHeader(unit, unit.Stage.UnitSeconds), unit.Work.Results[unit.Index]!)));

    /// <summary>Stores again what the damaged files still held, and sets them aside.</summary>
    public void Mend()
    {
        foreach ((string path, List<Stored> saved) in damaged)
        {
            if (saved.Count > 0)
                Write(saved.Select(record => (record.Header, record.Sums)));
            DamagedFile.SetAside(path);
        }

        damaged.Clear();
    }

    private void Read(string path)
    {
        List<Stored> records = [];
        if (!RecordFile.Read(path, (header, reader) => records.Add(new(path, header, Sums.Read(reader)))))
            damaged[path] = records;
        foreach (Stored record in records)
            stored.TryAdd(record.Header.Id, record);
    }

    private void Write(IEnumerable<(RecordHeader Header, Sums Sums)> units)
    {
        string path = Path.Combine(folder, $"{Guid.CreateVersion7():N}.sums");
        RecordFile.Write(path, [.. units.Select(unit => (unit.Header, (Action<BinaryWriter>)unit.Sums.Write))]);
        seen.Add(path);
    }

    private sealed record Stored(string Path, RecordHeader Header, Sums Sums);
}
