using Nasch.Circuits;

namespace Nasch.Models;

/// <summary>
/// Trucks on one lane and cars on the other. On a bond, a vehicle with an empty cell ahead stays with the probability
/// c g^N, and else hops. c is the p of its kind, g is the coupling, and N counts the other lane's vehicles on the bond.
/// </summary>
internal sealed class CoupledLanesRule : HalfStepRule
{
    private const int Counts = 3;

    public override string Name => "coupled-lanes";

    internal override int TracksInLane => 2;

    /// <summary>Whether a truck stays at N = 0, 1 and 2, and then whether a car does.</summary>
    public override double[] Coins(Model model)
    {
        double g = model.CouplingOfLanes;
        return [.. new[] { model.POfTrucks, model.P }.SelectMany(c => new[] { c, c * g, c * g * g })];
    }

    public override (Cell<bool> Left, Cell<bool> Right) Exchange(
        Model model, Cell<bool> left, Cell<bool> right, ReadOnlySpan<bool> coins)
    {
        static int Count(bool one, bool other) => (one ? 1 : 0) + (other ? 1 : 0);
        bool truckHops = left.Truck && !right.Truck && !coins[Count(left.Car, right.Car)];
        bool carHops = left.Car && !right.Car && !coins[Counts + Count(left.Truck, right.Truck)];
        return (new(left.Truck ^ truckHops, left.Car ^ carHops), new(right.Truck ^ truckHops, right.Car ^ carHops));
    }

    public override (Cell<Bit> Left, Cell<Bit> Right) Exchange(
        Model model, Cell<Bit> left, Cell<Bit> right, Bit[] coins)
    {
        static Bit Stays(Bit one, Bit other, Bit[] atCount) =>
            Bit.Select(one ^ other, atCount[1], Bit.Select(one, atCount[2], atCount[0]));
        Bit truckHops = left.Truck & ~right.Truck & ~Stays(left.Car, right.Car, coins[..Counts]);
        Bit carHops = left.Car & ~right.Car & ~Stays(left.Truck, right.Truck, coins[Counts..]);
        return (new(left.Truck ^ truckHops, left.Car ^ carHops), new(right.Truck ^ truckHops, right.Car ^ carHops));
    }

    public override (double[] Left, double[] Right) Weights(Model model) => (
        [1, 1, 1, 1 / model.CouplingOfLanes],
        [1, model.POfTrucks, model.P, model.POfTrucks * model.P * model.CouplingOfLanes]);

    internal override string? WhyCertain(Model model) => null;
}
