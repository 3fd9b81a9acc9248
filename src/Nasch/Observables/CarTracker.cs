using Nasch.Models;

namespace Nasch.Observables;

/// <summary>Gives each car a number that it keeps, given the road at every step.</summary>
internal sealed class CarTracker
{
    private Dictionary<(int Lane, int Cell), int>? before;
    private long firstCrossings;

    /// <summary>The cars in the order of their numbers, which start from 0.</summary>
    public (int Lane, int Cell, int Speed)[] Follow(Traffic traffic)
    {
        (int Lane, int Cell, int Speed)[] cars =
        [
            .. traffic
                .Lanes.SelectMany(
                    (lane, index) => lane.Positions.Zip(lane.Speeds, (cell, speed) => (index, cell, (int)speed)))
                .Order(),
        ];
        if (before is null)
            firstCrossings = traffic.Crossings;

        var numbered = new (int Lane, int Cell, int Speed)[cars.Length];
        for (int rank = 0; rank < cars.Length; rank++)
            numbered[Number(rank)] = cars[rank];
        before =
            traffic.Lanes.Count == 1
                ? []
                : numbered.Index().ToDictionary(car => (car.Item.Lane, car.Item.Cell), car => car.Index);
        return numbered;

        // On one lane the order never changes. On two, a car can only have entered a cell that was empty.
        int Number(int rank)
        {
            if (before is null || traffic.Lanes.Count == 1)
            {
                return (int)(
                    (((rank - (traffic.Crossings - firstCrossings)) % cars.Length) + cars.Length) % cars.Length);
            }

            (int lane, int cell, int speed) = cars[rank];
            int from = (cell - speed + traffic.Length) % traffic.Length;
            return before.TryGetValue((lane, from), out int number) ? number : before[(1 - lane, from)];
        }
    }
}
