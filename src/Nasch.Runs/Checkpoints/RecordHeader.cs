using System.Globalization;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Nasch.Engine;

namespace Nasch.Runs.Checkpoints;

/// <summary>
/// The bytes before each record of a checkpoint file. Every format keeps this size, and the mark, the format and the
/// checksum in their places, so that a newer file is told from a damaged one.
/// </summary>
/// <param name="Mark">The letters NASCHCKP.</param>
/// <param name="Format">The layout of the record.</param>
/// <param name="Id">Whose record it is.</param>
/// <param name="Plan">The fingerprint of the unit's stage.</param>
/// <param name="Seconds">The nominal cost of the work that it holds.</param>
/// <param name="Following">Records after this one, so that a file cut between two is noticed.</param>
/// <param name="Length">Bytes in the body.</param>
/// <param name="BodyChecksum">XXH3 of the body.</param>
/// <param name="Checksum">XXH3 of the header up to here.</param>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct RecordHeader(
    ulong Mark,
    int Format,
    UnitId Id,
    ulong Plan,
    double Seconds,
    long Following,
    long Length,
    ulong BodyChecksum,
    ulong Checksum)
{
    public const int CurrentFormat = 2;

    public RecordHeader(WorkItem unit, double seconds)
        : this(BitConverter.ToUInt64(MarkBytes), CurrentFormat, UnitId.Of(unit), PlanOf(unit), seconds, 0, 0, 0, 0) { }

    public static ReadOnlySpan<byte> MarkBytes => "NASCHCKP"u8;

    public static int Size => Unsafe.SizeOf<RecordHeader>();

    public bool IsIntact => Checksum == Sealed().Checksum;

    public RecordHeader Sealed() =>
        this with { Checksum = XxHash3.HashToUInt64(MemoryMarshal.AsBytes([this])[..^sizeof(ulong)]) };

    /// <summary>Sums from another plan would give wrong results in silence.</summary>
    public void RequirePlanOf(WorkItem unit, string path)
    {
        if (Plan != PlanOf(unit))
            throw Formats.OtherPlan(path);
    }

    private static ulong PlanOf(WorkItem unit) =>
        ulong.Parse(unit.Stage.Fingerprint!, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
}
