namespace Nasch.Models;

/// <summary>A vehicle at one step. Its speed is the move that brought it there.</summary>
internal readonly record struct TrackedCar(int Lane, int Cell, int Speed, int Kind);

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
               select new TrackedCar(lane.Index, car.Item, lane.Item.Speeds[car.Index], lane.Item.KindOf(car.Index)),
        ];
        first ??= traffic;
        TrackedCar[] OfKind(int kind) => InOrder(
            Array.FindAll(cars, car => car.Kind == kind), traffic.CrossingsOf(kind) - first.CrossingsOf(kind));
        return before = model.Parts switch
        {
            { Update: Update.HalfSteps, Kinds: var kinds } =>
                WithMoves([.. kinds.SelectMany(kind => OfKind(kind.Number))], traffic.Length),
            { ChangesLanes: true } when before is not [] => ByOrigin(cars, traffic.Length),
            _ => InOrder(cars, traffic.Crossings - first.Crossings),
        };
    }

    /// <summary>For cars that never change their order.</summary>
    private static TrackedCar[] InOrder(TrackedCar[] cars, long crossed) =>
        [.. cars.Select((_, number) => cars[(((number + crossed) % cars.Length) + cars.Length) % cars.Length])];

    /// <summary>A half-step model has no speeds, and moves a vehicle by at most two cells either way.</summary>
    private TrackedCar[] WithMoves(TrackedCar[] cars, int length) => before is []
        ? cars
        : [.. cars.Zip(before, (car, old) => car with { Speed = ((car.Cell - old.Cell + length + 2) % length) - 2 })];

    /// <summary>Those that began the step side by side keep their order across the lanes.</summary>
    private TrackedCar[] ByOrigin(TrackedCar[] cars, int length)
    {
        IEnumerable<TrackedCar> moved = cars.OrderBy(car => ((car.Cell - car.Speed + length) % length, car.Lane));
        return [.. before.Index().OrderBy(old => (old.Item.Cell, old.Item.Lane)).Zip(moved)
            .OrderBy(both => both.First.Index).Select(both => both.Second)];
    }
}
