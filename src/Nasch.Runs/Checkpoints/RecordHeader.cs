using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Nasch.Runs.Checkpoints;

/// <summary>
/// The bytes before each record of a checkpoint file. Every format keeps this size, and the mark, the format and the
/// checksum in their places, so that a newer file is told from a damaged one.
/// </summary>
/// <param name="Mark">The letters NASCHCKP.</param>
/// <param name="Format">The layout of the record.</param>
/// <param name="Id">Whose record it is.</param>
/// <param name="Plan">The <see cref="PlanFingerprint"/> of the unit's stage.</param>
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
    public const int CurrentFormat = 1;

    public RecordHeader(UnitId id, ulong plan, double seconds)
        : this(BitConverter.ToUInt64(MarkBytes), CurrentFormat, id, plan, seconds, 0, 0, 0, 0) { }

    public static ReadOnlySpan<byte> MarkBytes => "NASCHCKP"u8;

    public static int Size => Unsafe.SizeOf<RecordHeader>();

    public bool IsIntact => Checksum == Sealed().Checksum;

    public RecordHeader Sealed() =>
        this with { Checksum = XxHash3.HashToUInt64(MemoryMarshal.AsBytes([this])[..^sizeof(ulong)]) };
}
