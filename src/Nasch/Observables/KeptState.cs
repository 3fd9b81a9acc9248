using System.Numerics;
using System.Runtime.InteropServices;
using Nasch.Models;

namespace Nasch.Observables;

/// <summary>
/// The cars at the end of a chain, kept among its sums for a later chain to go on from. Cells and speeds are packed
/// into bits, since every realisation keeps one.
/// </summary>
internal static class KeptState
{
    private const string Prefix = "state/";

    private static readonly string[] TagNames = ["memories", "more_memories"];

    public static bool IsPartOfOne(string arrayName) => arrayName.StartsWith(Prefix, StringComparison.Ordinal);

    /// <summary>About the bytes that a state takes.</summary>
    public static double Bytes(double cells, double cars, int vmax) => (cells + (cars * BitsFor(vmax))) / 8;

    public static void Keep(Sums sums, string name, Traffic traffic)
    {
        foreach ((int index, Lane lane) in traffic.Lanes.Index())
        {
            int bits = BitsFor(lane.Speeds.DefaultIfEmpty().Max()), perWord = 64 / bits, rearmost = lane.Rearmost;
            long[] cells = new long[(traffic.Length >> 6) + 1], speeds = new long[(lane.Cars / perWord) + 1];
            for (int car = 0; car < lane.Cars; car++)
            {
                cells[lane.Positions[car] >> 6] |= 1L << lane.Positions[car];
                speeds[car / perWord] |= (long)lane.Speeds[car] << (car % perWord * bits);
            }

            // The kernel deals its random numbers by a car's place in the list, so the list keeps its beginning.
            sums[Name(name, index, "layout")] = [lane.Cars, rearmost, bits];
            sums[Name(name, index, "cells")] = cells;
            sums[Name(name, index, "speeds")] = speeds;
            foreach ((string part, byte[] tags) in TagNames.Zip(lane.Tags))
            {
                long[] packed = sums[Name(name, index, part)] = new long[(lane.Cars / sizeof(long)) + 1];
                tags.CopyTo(MemoryMarshal.AsBytes(packed.AsSpan()));
            }
        }
    }

    public static Traffic Restore(Sums sums, string name, int length, int lanes, int kinds = 1) =>
        new(length, [.. Enumerable.Range(0, lanes).Select(lane => RestoreLane(sums, name, lane, kinds))]);

    private static Lane RestoreLane(Sums sums, string name, int index, int kinds)
    {
        long[] layout = sums[Name(name, index, "layout")], speeds = sums[Name(name, index, "speeds")];
        int cars = (int)layout[0], next = (int)layout[1], bits = (int)layout[2], perWord = 64 / bits;
        var lane = new Lane(new int[cars], new byte[cars]);
        foreach ((int word, long cells) in sums[Name(name, index, "cells")].Index())
        {
            for (long left = cells; left != 0; left &= left - 1)
                lane.Positions[next++ % cars] = (word << 6) + BitOperations.TrailingZeroCount(left);
        }

        for (int car = 0; car < cars; car++)
            lane.Speeds[car] = (byte)((speeds[car / perWord] >> (car % perWord * bits)) & ((1 << bits) - 1));
        IEnumerable<long[]> tags =
            TagNames.Select(part => sums.Arrays.GetValueOrDefault(Name(name, index, part))).OfType<long[]>();
        return lane.WithTags(
            [.. tags.Select(packed => MemoryMarshal.AsBytes(packed.AsSpan())[..cars].ToArray())], kinds);
    }

    private static int BitsFor(int speed) => int.Log2(speed) + 1;

    private static string Name(string state, int lane, string part) => Words.Of($"{Prefix}{state}/lane{lane}/{part}");
}
