using System.Runtime.CompilerServices;
using Nasch.Simd;

namespace Nasch.Models.TwoLane.Scans;

/// <summary>Runs a scan over all 512 stripes, a batch of rows at a time.</summary>
/// <param name="vmax">The limit of the scan's counters.</param>
/// <param name="rowStep">Words from one row to the next that is visited: negative against the traffic.</param>
/// <param name="masksPerRow">Planes from one row's masks to the next row's.</param>
internal sealed unsafe class Scanner<TWord, TSpeed, TScan>(int vmax, int rowStep, int masksPerRow)
    where TWord : struct, IWord<TWord>
    where TSpeed : struct, ICounter<TSpeed, TWord>
    where TScan : struct, IScan<TSpeed>
{
    private readonly TSpeed limit = TSpeed.Repeat(vmax);
    private readonly TScan[] parts = new TScan[Plane.Words / TWord.Count];

    /// <summary>The scan of the part that begins with stripe 0.</summary>
    public ref readonly TScan FirstPart => ref parts[0];

    // One loop for each scan: joined, they would outgrow the JIT's inlining budget from vmax = 5, for little gain.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Walk(ulong* firstRow, ulong* firstMasks, int rows)
    {
        TSpeed top = limit;
        nint step = rowStep, maskStep = masksPerRow * Plane.Words;
        for (int part = 0; part < Plane.Words / TWord.Count; part++)
        {
            // A local copy lives in registers.
            TScan scan = parts[part];
            ulong* row = firstRow + (part * TWord.Count), masks = firstMasks + (part * TWord.Count);
            for (ulong* end = row + (rows * step); row != end; row += step, masks += maskStep)
                scan.Visit(row, masks, top);
            parts[part] = scan;
        }
    }
}
