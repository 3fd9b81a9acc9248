using Nasch.Observables;
using Nasch.Runs.Output;
using Nasch.Studies;

namespace Nasch.Runs.Checkpoints;

/// <summary>
/// The sums of finished units. A process adds them in batches, each a new file that is never changed, so processes
/// need not agree on anything and ten thousand short units do not make ten thousand files.
/// </summary>
internal sealed class FinishedUnits(string folder, StudyRun run)
{
    private readonly HashSet<string> seen = [];
    private readonly Dictionary<UnitId, Stored> stored = [];
    private readonly Dictionary<Stage, ulong> plans = [];
    private readonly Dictionary<string, List<Stored>> damaged = [];

    /// <summary>The damaged files met so far that have not been mended.</summary>
    public IReadOnlyCollection<string> Damaged => damaged.Keys;

    /// <summary>Takes the run as far as the files allow, and returns the units that could be started now.</summary>
    public IReadOnlyList<PlannedUnit> Load()
    {
        foreach (string path in Disk.Files(folder, "*.sums").Where(seen.Add))
            Read(path);

        while (true)
        {
            // Plans the next stage of every point whose last one is done.
            run.NextRound();
            List<PlannedUnit> open = [.. Unfinished()];
            bool filled = false;
            foreach (PlannedUnit unit in open)
            {
                if (!stored.TryGetValue(unit.Id, out Stored? found))
                    continue;
                unit.Item.Finish(found.Header.Plan == unit.Plan ? found.Sums : throw Formats.OtherPlan(found.Path));
                filled = true;
            }

            if (!filled)
                return open;
        }
    }

    /// <summary>Stores units whose sums are in their stages.</summary>
    public void Add(IEnumerable<PlannedUnit> units) => Write(units.Select(unit =>
        (new RecordHeader(unit.Id, unit.Plan, unit.Item.Stage.UnitSeconds), unit.Item.Stage.Results[unit.Id.Unit]!)));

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

    private IEnumerable<PlannedUnit> Unfinished()
    {
        foreach ((int point, IReadOnlyList<Stage> stages) in run.Stages.Index())
        {
            if (stages is not [.., { IsDone: false } stage])
                continue;
            if (!plans.TryGetValue(stage, out ulong plan))
                plans[stage] = plan = PlanFingerprint.Of(stage);
            foreach (int unit in Enumerable.Range(0, stage.Results.Length).Where(unit => stage.Results[unit] is null))
                yield return new(new WorkItem(point, stage, unit), new UnitId(point, stages.Count - 1, unit), plan);
        }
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
