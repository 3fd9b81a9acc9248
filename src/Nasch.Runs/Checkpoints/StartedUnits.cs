using Nasch.Runs.Output;
using Nasch.Studies;

namespace Nasch.Runs.Checkpoints;

/// <summary>The saved states of units that are part-way, a file for each.</summary>
internal sealed class StartedUnits(string folder)
{
    /// <summary>The unit as it was last saved, or from its beginning if it never was or its file is damaged.</summary>
    public Unit Resume(PlannedUnit planned, Action<string> onDamage) => Contention.Outwait(() =>
    {
        string path = PathOf(planned.Id);
        Unit unit = planned.Item.Start();
        if (File.Exists(path) && !Read(planned, (_, reader) => unit.Restore(reader)))
        {
            onDamage(path);
            DamagedFile.SetAside(path);
        }

        return unit;
    });

    public void Save(PlannedUnit planned, Unit unit) => RecordFile.Write(
        PathOf(planned.Id), [(new RecordHeader(planned.Id, planned.Plan, unit.SecondsDone), unit.Save)]);

    /// <summary>For a unit whose sums are safely stored.</summary>
    public void Forget(UnitId id)
    {
        if (File.Exists(PathOf(id)))
            Disk.Discard(PathOf(id));
    }

    /// <summary>Checks the states that these units have, and returns the nominal work in each that is intact.</summary>
    public Dictionary<UnitId, double> Survey(IEnumerable<PlannedUnit> units, Action<string> onDamage)
    {
        HashSet<string> files = [.. Disk.Files(folder, "*.state")];
        Dictionary<UnitId, double> seconds = [];
        foreach (PlannedUnit unit in units.Where(unit => files.Count > 0 && files.Contains(PathOf(unit.Id))))
        {
            if (!Contention.Outwait(() => Read(unit, (header, _) => seconds[unit.Id] = header.Seconds)))
                onDamage(PathOf(unit.Id));
        }

        return seconds;
    }

    private bool Read(PlannedUnit planned, Action<RecordHeader, BinaryReader> take)
    {
        string path = PathOf(planned.Id);
        bool misnamed = false;
        return RecordFile.Read(path, (header, reader) =>
        {
            misnamed |= header.Id != planned.Id;
            if (!misnamed)
                take(header.Plan == planned.Plan ? header : throw Formats.OtherPlan(path), reader);
        }) && !misnamed;
    }

    private string PathOf(UnitId id) => Path.Combine(folder, $"{id}.state");
}
