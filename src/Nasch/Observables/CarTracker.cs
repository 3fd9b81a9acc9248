using Nasch.Models;

namespace Nasch.Observables;

/// <summary>A vehicle at one step. Its speed is the move that brought it there.</summary>
internal readonly record struct TrackedCar(int Lane, int Cell, int Speed, bool IsTruck);

/// <summary>Gives each car a number that it keeps, given the road at every step.</summary>
internal sealed class CarTracker(Model model)
{
    private Traffic? first;
    private TrackedCar[] before = [];

    /// <summary>The cars in the order of their numbers, which start from 0.</summary>
    public TrackedCar[] Follow(Traffic traffic)
    {
        TrackedCar[] cars =
        [
            .. from lane in traffic.Lanes.Index()
               from car in lane.Item.Positions.Index()
               orderby lane.Index, car.Item
               select new TrackedCar(
                   lane.Index, car.Item, lane.Item.Speeds[car.Index], model.HasTrucks && lane.Item.IsTruck(car.Index)),
        ];
        first ??= traffic;
        long crossed = traffic.Crossings - first.Crossings, trucks = traffic.TruckCrossings - first.TruckCrossings;
        return before = model switch
        {
            { Rule: HalfStepRule } => WithMoves(
                [
                    .. InOrder([.. cars.Where(car => car.IsTruck)], trucks),
                    .. InOrder([.. cars.Where(car => !car.IsTruck)], crossed - trucks),
                ],
                traffic.Length),
            { Lanes: 2 } when before is not [] => ByOrigin(cars, traffic.Length),
            _ => InOrder(cars, crossed),
        };
    }

    /// <summary>For cars that never change their order.</summary>
    private static TrackedCar[] InOrder(TrackedCar[] cars, long crossed) =>
        [.. cars.Select((_, number) => cars[(((number + crossed) % cars.Length) + cars.Length) % cars.Length])];

    /// <summary>A half-step model has no speeds, and moves a vehicle by at most two cells either way.</summary>
    private TrackedCar[] WithMoves(TrackedCar[] cars, int length) => before is []
        ? cars
        : [.. cars.Zip(before, (car, old) => car with { Speed = ((car.Cell - old.Cell + length + 2) % length) - 2 })];

    /// <summary>On two lanes, a car can only have entered a cell that was empty.</summary>
    private TrackedCar[] ByOrigin(TrackedCar[] cars, int length)
    {
        Dictionary<(int, int), int> numbers =
            before.Index().ToDictionary(car => (car.Item.Lane, car.Item.Cell), car => car.Index);
        var numbered = new TrackedCar[cars.Length];
        foreach (TrackedCar car in cars)
        {
            int from = (car.Cell - car.Speed + length) % length;
            int number = numbers.TryGetValue((car.Lane, from), out int stayed) ? stayed : numbers[(1 - car.Lane, from)];
            numbered[number] = car;
        }

        return numbered;
    }
}
