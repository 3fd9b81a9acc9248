using Nasch.Circuits;
using Nasch.Simd;

namespace Nasch.Models.Families.TwoLanes;

/// <summary>
/// A step of two lanes as circuits that walk the rows of a <see cref="StripedRoad"/>. Whatever a walk starts with is
/// forgotten within 2 vmax rows, so a walk through the halo is all the setting up that it needs.
/// </summary>
/// <remarks>
/// A lane has a plane of occupied cells, the digits of their speeds, and with trucks, a plane of those. The last plane
/// of a row marks where a car may change lane.
/// </remarks>
internal sealed class TwoLanePasses(int vmax, int? truckVmax = null)
{
    private const int Rows = 0, Coins = 1, TruckCoins = 2;

    private readonly int digits = Counter.DigitsFor(vmax);

    /// <summary>The most planes that a walk carries from row to row.</summary>
    public int CarriedPlanes => (2 * digits) + 2;

    /// <summary>All that the gates depend on.</summary>
    public object Name => (vmax, truckVmax);

    public int? TruckPlane => truckVmax is null ? null : 1 + digits;

    public int LanePlanes => 1 + (TruckPlane ?? digits);

    public int RowPlanes => Permit + 1;

    /// <summary>
    /// Deciding leaves the road so many rows further on, and the last part of the move brings it back. So that part can
    /// walk with the traffic, and give the next step's permits while it has the cells at hand.
    /// </summary>
    public int Shift => Reaches[^1];

    private int Permit => 2 * LanePlanes;

    /// <summary>
    /// Against the traffic: cars with a permit and an incentive change lane, and then each takes its new speed. A
    /// visit takes a coin for each lane. It may cover two rows, since of two cars in a row only the first has room to
    /// move, and so only it can dawdle.
    /// </summary>
    public Circuit Deciding(VectorWidth width, int rowsInVisit)
    {
        var circuit = new Circuit(width, -rowsInVisit * RowPlanes, 2, 2);
        Counter[] headway = [Carried(circuit, 0), Carried(circuit, 1)];

        // The lanes in which the nearest car ahead stood, before any change.
        Bit[] ahead = [circuit.Read(Port.Carried, 2 * digits), circuit.Read(Port.Carried, (2 * digits) + 1)];
        for (int row = 0; row > -rowsInVisit * RowPlanes; row -= RowPlanes)
        {
            Vehicle[] cell = [Read(circuit, row, 0), Read(circuit, row, 1)];

            // Cars side by side have no permit, so only a lone car's result matters.
            Bit anyCar = cell[0].Car | cell[1].Car, loneTruck = cell[0].Truck | cell[1].Truck;
            Counter lone = cell[0].Speed | cell[1].Speed;
            Bit hindered = headway[0].Min(headway[1]).IsLessThan(Wanted(new(anyCar, lone, loneTruck)));
            Bit changes = hindered & circuit.Read(Rows, row + Permit) & ~Bit.Select(cell[0].Car, ahead[1], ahead[0]);
            for (int lane = 0; lane < 2; lane++)
            {
                Bit car = cell[lane].Car ^ changes, truck = cell[lane].Truck ^ (loneTruck & changes);
                Counter speed = Wanted(new(car, cell[lane].Speed ^ (lone & changes), truck)).Min(headway[lane]);
                Bit dawdles = truckVmax is null
                    ? circuit.Read(Coins, lane)
                    : Bit.Select(truck, circuit.Read(TruckCoins, lane), circuit.Read(Coins, lane));
                Write(circuit, row + (Shift * RowPlanes), lane, new(car, speed.DownWhere(dawdles), truck));
                headway[lane] = (headway[lane] & ~car).Up(~car);
                ahead[lane] = cell[lane].Car | (ahead[lane] & ~anyCar);
            }
        }

        for (int lane = 0; lane < 2; lane++)
        {
            Carry(circuit, lane, headway[lane]);
            circuit.Write(Port.Carried, (2 * digits) + lane, ahead[lane]);
        }

        return circuit;
    }

    /// <summary>How far back each of the passes that make up a move fetches cars from.</summary>
    public int[] Reaches =>
        Counter.IsUnary(vmax) ? [vmax] : [.. Enumerable.Range(0, digits).Select(digit => 1 << digit)];

    /// <summary>
    /// Each cell fetches the car that comes to it. With unary speeds that is the whole move. With binary ones it is one
    /// digit's part of it. Cars cannot meet, since none reaches the cell that its leader left.
    /// </summary>
    public Circuit Moving(VectorWidth width, int reach, bool permits)
    {
        int shift = reach == Shift ? Shift : 0;
        var circuit = new Circuit(width, shift > 0 ? RowPlanes : -RowPlanes, 1);
        Vehicle Moved(int lane)
        {
            Bit[] Behind(int cells) => PlanesOf(Read(circuit, (shift - cells) * RowPlanes, lane));
            Bit[] planes = new Bit[LanePlanes];
            if (!Counter.IsUnary(vmax))
            {
                int digit = 1 + int.Log2(reach);
                for (int plane = 0; plane < LanePlanes; plane++)
                {
                    planes[plane] =
                        (Behind(0)[plane] & ~Behind(0)[digit]) | (Behind(reach)[plane] & Behind(reach)[digit]);
                }

                return VehicleOf(planes);
            }

            Bit arrived = false;
            for (int speed = digits; speed >= 0; speed--)
            {
                // Unary plane k is set for speeds of k or more, so speed k is where it is the last one set.
                Bit comes = Behind(speed)[speed] & ~(speed < digits ? Behind(speed)[speed + 1] : false);
                planes[speed] = arrived |= comes;
                if (speed <= truckVmax)
                    planes[^1] |= comes & Behind(speed)[^1];
            }

            return VehicleOf(planes);
        }

        Vehicle[] cell = [Moved(0), Moved(1)];
        for (int lane = 0; lane < 2; lane++)
            Write(circuit, 0, lane, cell[lane]);
        return permits ? WithPermits(circuit, cell) : circuit;
    }

    public Circuit Permitting(VectorWidth width)
    {
        var circuit = new Circuit(width, RowPlanes, 1);
        return WithPermits(circuit, [Read(circuit, 0, 0), Read(circuit, 0, 1)]);
    }

    /// <summary>
    /// With the traffic: the permits to change lane. A car claims its own cell and the next min(v + 1, vmax), up to its
    /// leader. A change is safe unless the cell is claimed in both lanes. One coin serves both lanes, since two cars
    /// side by side never change.
    /// </summary>
    private Circuit WithPermits(Circuit circuit, Vehicle[] cell)
    {
        Bit IsClaimed(int lane) => cell[lane].Car | Carried(circuit, lane).IsPositive;
        circuit.Write(Rows, Permit, circuit.Read(Coins, 0) & ~(IsClaimed(0) & IsClaimed(1)));
        foreach ((int lane, Vehicle here) in cell.Index())
            Carry(circuit, lane, Wanted(here) | (Carried(circuit, lane).Down & ~here.Car));
        return circuit;
    }

    private Vehicle VehicleOf(Bit[] planes) =>
        new(planes[0], new(vmax, digit => planes[1 + digit]), truckVmax is null ? false : planes[^1]);

    private Bit[] PlanesOf(Vehicle cell) =>
        [cell.Car, .. cell.Speed.Digits, .. truckVmax is null ? [] : new[] { cell.Truck }];

    /// <summary>min(v + 1, its own vmax).</summary>
    private Counter Wanted(Vehicle cell) =>
        truckVmax is { } top ? cell.Speed.Up(cell.Car).AtMostWhere(top, cell.Truck) : cell.Speed.Up(cell.Car);

    private Vehicle Read(Circuit circuit, int row, int lane) =>
        VehicleOf(
            [.. Enumerable.Range(row + (lane * LanePlanes), LanePlanes).Select(plane => circuit.Read(Rows, plane))]);

    private void Write(Circuit circuit, int row, int lane, Vehicle cell)
    {
        foreach ((int plane, Bit bit) in PlanesOf(cell).Index())
            circuit.Write(Rows, row + (lane * LanePlanes) + plane, bit);
    }

    private Counter Carried(Circuit circuit, int counter) =>
        new(vmax, digit => circuit.Read(Port.Carried, (counter * digits) + digit));

    private void Carry(Circuit circuit, int counter, Counter value)
    {
        foreach ((int digit, Bit bit) in value.Digits.Index())
            circuit.Write(Port.Carried, (counter * digits) + digit, bit);
    }

    /// <summary>A cell: whether it holds a vehicle, the speed, and whether that is a truck.</summary>
    private sealed record Vehicle(Bit Car, Counter Speed, Bit Truck);
}
