using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Nasch.Circuits;
using Nasch.Language;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models.Families.OpenRoads;

/// <summary>Moves the cars of 512 open roads, section by section from the exit backwards.</summary>
internal sealed unsafe class CellKernel<TWord>
    where TWord : struct, IWord<TWord>
{
    private readonly Section[] sections;
    private readonly BernoulliMasks<TWord>[][] coinsOfZone;
    private readonly bool[] freeRoad;
    private readonly PlaneBuffer carried, cellsLeft;
    private readonly nint[] streams;
    private readonly int length, vmax;

    public CellKernel(OpenRoad road, StreamKey key)
    {
        Zone[] zones = road.Zones();
        SlicedRule[] rules =
            [.. zones.DistinctBy(zone => zone.Number).Select(zone => zone.Model.Rule.Sliced(zone.Model)!)];
        int[] zoneStarts = [.. zones.Select(zone => zone.From)];
        (length, vmax) = (road.Length, road.Model.Vmax);
        Layout = new(vmax, rules);
        coinsOfZone =
        [
            .. rules.Select((rule, zone) => rule.Coins
                .Select(coin => new BernoulliMasks<TWord>(coin.P, coin.Stream(key.For(Purpose.Zone, zone)))).ToArray()),
        ];
        streams = new nint[CellCircuit.FirstCoin + rules.Max(rule => rule.Coins.Count)];
        freeRoad = Layout.FreeRoad();
        (carried, cellsLeft) = (new(freeRoad.Length + Layout.Landing.Length), new(vmax * Layout.Row.SpeedDigits));
        for (int plane = 0; plane < vmax * Layout.Row.SpeedDigits; plane++)
        {
            (int cells, int digit) = Math.DivRem(plane, Layout.Row.SpeedDigits);
            cellsLeft.Words.Slice(plane * Plane.Words, Plane.Words).Fill(((cells >> digit) & 1) != 0 ? ~0UL : 0);
        }

        int nearExit = Math.Max(length - vmax, zones[0].From);
        int[] starts =
            [nearExit, .. zoneStarts, .. road.Layout.Lights.Select(light => light.Cell)];
        starts = [.. starts.Distinct().OrderDescending()];
        sections = [.. starts.Zip(starts.Prepend(length), SectionOf)];

        Section SectionOf(int from, int to)
        {
            Zone own = zones[Array.BinarySearch(zoneStarts, from) is var found && found < 0 ? ~found - 1 : found];
            int zone = own.Number;
            IReadOnlyList<Outcome> outcomes = from >= nearExit ? road.OutcomesAtExit(own)! : [];
            RowKernel code = RowKernel.Of<TWord>(
                (rules[zone].Name, Layout.Name, outcomes.Count), width => Layout.Of(rules[zone], outcomes, width));
            return new(from, to, code, coinsOfZone[zone], road.Layout.Lights.FirstOrDefault(at => at.Cell == from));
        }
    }

    public CellCircuit Layout { get; }

    /// <summary>Cars that leave land in the spare rows beyond the exit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(CellRows rows, Vector512<ulong> exitIsOpen, long step)
    {
        var ahead = (Vector512<ulong>*)carried.Start;
        for (int plane = 0; plane < freeRoad.Length; plane++)
            ahead[plane] = freeRoad[plane] ? exitIsOpen : default;

        fixed (nint* first = streams)
        {
            foreach (Section section in sections)
            {
                BernoulliMasks<TWord>[] coins = section.Coins;
                for (int cell = section.To - 1, batch; cell >= section.From; cell -= batch)
                {
                    // All coins of a zone are taken in step, so they have equally many planes ready.
                    batch = Math.Min(cell + 1 - section.From, coins.Length == 0 ? int.MaxValue : coins[0].Ready);
                    first[CellCircuit.Rows] = (nint)rows[cell];
                    first[CellCircuit.CellsLeft] =
                        (nint)((Vector512<ulong>*)cellsLeft.Start + ((length - 1 - cell) * Layout.Row.SpeedDigits));
                    for (int coin = 0; coin < coins.Length; coin++)
                        first[CellCircuit.FirstCoin + coin] = (nint)coins[coin].Take(batch);
                    section.Code.Run((ulong**)first, batch, carried.Start);
                }

                if (section.Light?.IsRed(step) == true)
                    carried.Words[..(freeRoad.Length * Plane.Words)].Clear();
            }
        }

        int rearmost = sections[^1].From;
        rows.Clear(rearmost, vmax);
        Vector512<ulong>* landed = ahead + freeRoad.Length;
        foreach ((int cells, int plane) in Layout.Landing)
        {
            rows[rearmost + cells][plane] = *landed;
            *landed++ = default;
        }
    }

    public IEnumerable<BernoulliMasks<TWord>> Coins => coinsOfZone.SelectMany(coins => coins);

    /// <summary>Cells that the same code moves, with the light that stands before the first, if any does.</summary>
    private sealed record Section(int From, int To, RowKernel Code, BernoulliMasks<TWord>[] Coins, Light? Light);
}
