using Nasch.Models;

namespace Nasch.Observables.Open;

/// <summary>
/// At each of some steps, the cars on the first and on the second half of the copies, and their squares.
/// </summary>
internal sealed class FillingObserver(IReadOnlyList<long> steps)
    : RoadObserver(Name, frame => frame < steps.Count ? steps[(int)frame] : null)
{
    public const string Name = "filling", Cars = "cars", Squares = "cars_squared";

    protected override void Observe(IOpenRoads roads, Frame frame) => AddByGroup(
        roads.Filling(),
        Sum(Cars, 2 * steps.Count).AsSpan(2 * (int)Seen, 2),
        Sum(Squares, 2 * steps.Count).AsSpan(2 * (int)Seen, 2));
}
