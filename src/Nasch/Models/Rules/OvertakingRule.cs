using Nasch.Circuits;

namespace Nasch.Models;

/// <summary>
/// One lane, after Karimipour. A hole has f = 1, a car its p and a truck its own. On a bond, (a, b) becomes (b, a)
/// with the probability max(0, 1 − f_a / f_b).
/// </summary>
internal sealed class OvertakingRule : HalfStepRule
{
    private const int TruckHops = 0, CarHops = 1, Overtakes = 2;

    public override string Name => "overtaking";

    public override double[] Coins(Model model) =>
    [
        1 - model.POfTrucks,
        1 - model.P,
        1 - (Math.Min(model.P, model.POfTrucks) / Math.Max(model.P, model.POfTrucks)),
    ];

    public override (Cell<bool> Left, Cell<bool> Right) Exchange(
        Model model, Cell<bool> left, Cell<bool> right, ReadOnlySpan<bool> coins)
    {
        double F(Cell<bool> cell) => cell.Truck ? model.POfTrucks : cell.Car ? model.P : 1;
        int coin = right != default ? Overtakes : left.Truck ? TruckHops : CarHops;
        return F(left) < F(right) && coins[coin] ? (right, left) : (left, right);
    }

    public override (Cell<Bit> Left, Cell<Bit> Right) Exchange(
        Model model, Cell<Bit> left, Cell<Bit> right, Bit[] coins)
    {
        Bit hops = ((left.Truck & coins[TruckHops]) | (left.Car & coins[CarHops])) & ~(right.Truck | right.Car);
        Bit isFaster = model.P < model.POfTrucks ? left.Car & right.Truck : left.Truck & right.Car;
        Bit swaps = hops | (isFaster & coins[Overtakes]);
        Cell<Bit> After(Cell<Bit> own, Cell<Bit> other) =>
            new(Bit.Select(swaps, other.Truck, own.Truck), Bit.Select(swaps, other.Car, own.Car));
        return (After(left, right), After(right, left));
    }

    public override (double[] Left, double[] Right) Weights(Model model) =>
        ([1, 1, 1, 0], [1, model.POfTrucks, model.P, 0]);

    internal override string? WhyCertain(Model model) => model.P == 1 ? "With p = 1 nobody moves" : null;
}
