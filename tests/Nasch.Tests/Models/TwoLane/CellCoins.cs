using Nasch.Models;
using Nasch.Models.TwoLane;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Tests.Models.TwoLane;

/// <summary>Hands each car of the plain rule the decision that the fast kernel reads for the cell it is in.</summary>
internal sealed unsafe class CellCoins(double p, StreamKey key, Purpose purpose, Func<Traffic> look, int rowsInToss)
    : ICoins
{
    private readonly BernoulliMasks<Word64> masks = new(p, key);

    /// <summary>The plain chain that must follow the fast chain of the same key.</summary>
    public static IChain Twin(Model model, Traffic start, StreamKey key, bool sharesCoins)
    {
        PlainTwoLaneChain? chain = null;
        Traffic Look() => chain!.Capture();
        StreamKey cars = key.For(Purpose.Slowdown);
        StreamKey trucks = model.POfTrucks == model.P ? cars : cars.For(Purpose.Trucks);
        return chain = new PlainTwoLaneChain(
            model,
            start,
            new CellCoins(model.P, cars, Purpose.Slowdown, Look, sharesCoins ? 2 : 1),
            new CellCoins(model.PChange, key.For(Purpose.LaneChange), Purpose.LaneChange, Look, 1),
            model.HasTrucks
                ? new CellCoins(model.POfTrucks, trucks, Purpose.Slowdown, Look, sharesCoins ? 2 : 1)
                : null);
    }

    public void Toss(Span<bool> outcomes)
    {
        Traffic traffic = look();
        int rows = (traffic.Length + Plane.Lanes - 1) / Plane.Lanes;
        bool[][] byCell = [new bool[traffic.Length], new bool[traffic.Length]];
        if (purpose == Purpose.LaneChange)
        {
            for (int row = 0; row < rows; row++)
                Spread(row, byCell[0]);
            byCell[1] = byCell[0];
        }
        else
        {
            for (int row = rows - 1; row >= 0; row -= rowsInToss)
            {
                Spread(row, byCell[0]);
                Spread(row, byCell[1]);
            }
        }

        int car = 0;
        for (int lane = 0; lane < 2; lane++)
        {
            foreach (int cell in traffic.Lanes[lane].Positions)
                outcomes[car++] = byCell[lane][cell];
        }
    }

    public void Save(BinaryWriter writer) => masks.Save(writer);

    public void Restore(BinaryReader reader) => masks.Restore(reader);

    private void Spread(int lastRow, bool[] cells)
    {
        ulong* mask = masks.Take(1);
        int shortRows = cells.Length / Plane.Lanes, longStripes = cells.Length % Plane.Lanes;
        for (int row = Math.Max(lastRow - rowsInToss + 1, 0); row <= lastRow; row++)
        {
            for (int stripe = 0; stripe < (row < shortRows ? Plane.Lanes : longStripes); stripe++)
                cells[(stripe * shortRows) + Math.Min(stripe, longStripes) + row] = Plane.Get(mask, stripe);
        }
    }
}
