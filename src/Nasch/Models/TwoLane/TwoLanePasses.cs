using Nasch.Circuits;
using Nasch.Simd;

namespace Nasch.Models.TwoLane;

/// <summary>
/// A step of two lanes as circuits that walk the rows of a <see cref="StripedRoad"/>. Whatever a walk starts with is
/// forgotten within 2 vmax rows, so a walk through the halo is all the setting up that it needs.
/// </summary>
internal sealed class TwoLanePasses(int vmax)
{
    private const int Rows = 0, Coins = 1;

    private readonly int digits = Counter.DigitsFor(vmax);

    /// <summary>The most planes that a walk carries from row to row.</summary>
    public int CarriedPlanes => (2 * digits) + 2;

    private int RowPlanes => Permit + 1;

    private int Permit => 2 * (1 + digits);

    /// <summary>
    /// Against the traffic: cars with a permit and an incentive change lane, and then each takes its new speed. A
    /// visit takes a coin for each lane. It may cover two rows, since of two cars in a row only the first has room to
    /// move, and so only it can dawdle.
    /// </summary>
    public Circuit Deciding(VectorWidth width, int rowsInVisit)
    {
        var circuit = new Circuit(width, -rowsInVisit * RowPlanes, 2);
        Counter[] headway = [Carried(circuit, 0), Carried(circuit, 1)];

        // The lanes in which the nearest car ahead stood, before any change.
        Bit[] ahead = [circuit.Read(Port.Carried, 2 * digits), circuit.Read(Port.Carried, (2 * digits) + 1)];
        for (int row = 0; row > -rowsInVisit * RowPlanes; row -= RowPlanes)
        {
            (Bit Car, Counter Speed)[] cell = [Read(circuit, row, 0), Read(circuit, row, 1)];

            // Cars side by side have no permit, so only a lone car's result matters.
            Bit anyCar = cell[0].Car | cell[1].Car;
            Counter lone = cell[0].Speed | cell[1].Speed;
            Bit hindered = headway[0].Min(headway[1]).IsLessThan(lone.Up(anyCar));
            Bit changes = hindered & circuit.Read(Rows, row + Permit) & ~Bit.Select(cell[0].Car, ahead[1], ahead[0]);
            for (int lane = 0; lane < 2; lane++)
            {
                Bit car = cell[lane].Car ^ changes;
                Counter speed = (cell[lane].Speed ^ (lone & changes)).Up(car).Min(headway[lane]);
                Write(circuit, row, lane, car, speed.DownWhere(circuit.Read(Coins, lane)));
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
    /// Against the traffic: each cell fetches the car that comes to it. With unary speeds that is the whole move. With
    /// binary ones it is one digit's part of it. Cars cannot meet, since none reaches the cell that its leader left.
    /// </summary>
    public Circuit Moving(VectorWidth width, int reach)
    {
        var circuit = new Circuit(width, -RowPlanes);
        for (int lane = 0; lane < 2; lane++)
        {
            Bit[] Behind(int cells) => PlanesOf(Read(circuit, -cells * RowPlanes, lane));
            Bit arrived = false;
            for (int plane = digits; plane >= 0; plane--)
            {
                // Unary plane k is set for speeds of k or more, so speed k is where it is the last one set.
                int digit = 1 + int.Log2(reach);
                arrived = Counter.IsUnary(vmax)
                    ? arrived | (Behind(plane)[plane] & ~Behind(plane).ElementAtOrDefault(plane + 1))
                    : (Behind(0)[plane] & ~Behind(0)[digit]) | (Behind(reach)[plane] & Behind(reach)[digit]);
                circuit.Write(Rows, (lane * (1 + digits)) + plane, arrived);
            }
        }

        return circuit;
    }

    /// <summary>
    /// With the traffic: the permits to change lane. A car claims its own cell and the next min(v + 1, vmax), up to its
    /// leader. A change is safe unless the cell is claimed in both lanes. One coin serves both lanes, since two cars
    /// side by side never change.
    /// </summary>
    public Circuit Permitting(VectorWidth width)
    {
        var circuit = new Circuit(width, RowPlanes, 1);
        (Bit Car, Counter Speed)[] cell = [Read(circuit, 0, 0), Read(circuit, 0, 1)];
        Bit IsClaimed(int lane) => cell[lane].Car | Carried(circuit, lane).IsPositive;
        circuit.Write(Rows, Permit, circuit.Read(Coins, 0) & ~(IsClaimed(0) & IsClaimed(1)));
        foreach ((int lane, (Bit car, Counter speed)) in cell.Index())
            Carry(circuit, lane, speed.Up(car) | (Carried(circuit, lane).Down & ~car));
        return circuit;
    }

    private static Bit[] PlanesOf((Bit Car, Counter Speed) cell) => [cell.Car, .. cell.Speed.Digits];

    private (Bit Car, Counter Speed) Read(Circuit circuit, int row, int lane)
    {
        int first = row + (lane * (1 + digits));
        return (circuit.Read(Rows, first), new(vmax, digit => circuit.Read(Rows, first + 1 + digit)));
    }

    private void Write(Circuit circuit, int row, int lane, Bit car, Counter speed)
    {
        foreach ((int plane, Bit bit) in PlanesOf((car, speed)).Index())
            circuit.Write(Rows, row + (lane * (1 + digits)) + plane, bit);
    }

    private Counter Carried(Circuit circuit, int counter) =>
        new(vmax, digit => circuit.Read(Port.Carried, (counter * digits) + digit));

    private void Carry(Circuit circuit, int counter, Counter value)
    {
        foreach ((int digit, Bit bit) in value.Digits.Index())
            circuit.Write(Port.Carried, (counter * digits) + digit, bit);
    }
}
