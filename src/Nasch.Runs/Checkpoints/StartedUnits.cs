using Nasch.Engine;
using Nasch.Runs.Files;

namespace Nasch.Runs.Checkpoints;

/// <summary>The saved states of units that are part-way, a file for each.</summary>
internal sealed class StartedUnits(string folder)
{
    /// <summary>The unit as it was last saved, or from its beginning if it never was or its file is damaged.</summary>
    public Unit Resume(WorkItem planned, Action<string> onDamage) => Contention.Outwait(() =>
    {
        string path = PathOf(UnitId.Of(planned));
        Unit unit = planned.Start();
        if (File.Exists(path) && !Read(planned, (_, reader) => unit.Restore(reader)))
        {
            onDamage(path);
            DamagedFile.SetAside(path);
        }

        return unit;
    });

    public void Save(WorkItem planned, Unit unit) => RecordFile.Write(
        PathOf(UnitId.Of(planned)), [(new RecordHeader(planned, unit.SecondsDone), unit.Save)]);

    /// <summary>For a unit whose sums are safely stored.</summary>
    public void Forget(UnitId id)
    {
        if (File.Exists(PathOf(id)))
            Disk.Discard(PathOf(id));
    }

    /// <summary>Checks the states that these units have, and returns the nominal work in each that is intact.</summary>
    public Dictionary<UnitId, double> Survey(IEnumerable<WorkItem> units, Action<string> onDamage)
    {
        HashSet<string> files = [.. Disk.Files(folder, "*.state")];
        Dictionary<UnitId, double> seconds = [];
        foreach (WorkItem unit in units.Where(unit => files.Count > 0 && files.Contains(PathOf(UnitId.Of(unit)))))
        {
            if (!Contention.Outwait(() => Read(unit, (header, _) => seconds[UnitId.Of(unit)] = header.Seconds)))
                onDamage(PathOf(UnitId.Of(unit)));
        }

        return seconds;
    }

    private bool Read(WorkItem planned, Action<RecordHeader, BinaryReader> take)
    {
        string path = PathOf(UnitId.Of(planned));
        bool misnamed = false;
        return RecordFile.Read(path, (header, reader) =>
        {
            misnamed |= header.Id != UnitId.Of(planned);
            if (misnamed)
                return;
            header.RequirePlanOf(planned, path);
            take(header, reader);
        }) && !misnamed;
    }

    private string PathOf(UnitId id) => Path.Combine(folder, $"{id}.state");
}
