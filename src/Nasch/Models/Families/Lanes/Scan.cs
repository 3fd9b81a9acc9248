using Nasch.Circuits;

namespace Nasch.Models.Families.Lanes;

/// <summary>A plane that a scan carries.</summary>
/// <param name="OnFreeRoad">What it is where no vehicle is near.</param>
/// <param name="Met">For one that is held, the plane that tells whether a walk has given it a value.</param>
/// <param name="IsMark">Whether it is such a plane itself.</param>
internal sealed record CarriedPlane(bool OnFreeRoad, int? Met = null, bool IsMark = false);

/// <summary>The gates of a walk along the cells, with the numbers that one cell hands to the next.</summary>
/// <param name="circuit">Its streams are the tables that the walk reads and writes.</param>
/// <param name="isDry">Whether it writes no table, and only finds out what is carried.</param>
internal sealed class Scan(Circuit circuit, bool isDry)
{
    private readonly Dictionary<Bit, int> marks = [];

    public Circuit Circuit => circuit;

    public List<CarriedPlane> Planes { get; } = [];

    public void Write(int table, IEnumerable<Bit> planes)
    {
        foreach ((int plane, Bit bit) in isDry ? [] : planes.Index())
            circuit.Write(table, plane, bit);
    }

    /// <summary>A number from 0 up that forgets its past within a bounded way. It is returned as it arrives.</summary>
    public Number Carry(long highest, long onFreeRoad, Func<Number, Number> next, int? met = null)
    {
        int first = Planes.Count, digits = Number.DigitsFor(highest);
        Planes.AddRange(
            Enumerable.Range(0, digits).Select(digit => new CarriedPlane(((onFreeRoad >> digit) & 1) != 0, met)));
        Number arrives = circuit.Read(Port.Carried, first, highest);
        circuit.Write(Port.Carried, first, next(arrives), digits);
        return arrives;
    }

    /// <summary>A value from the last cell in which it was taken, however far back that is.</summary>
    public Number Hold(Bit takes, Number value)
    {
        if (value.Low == value.High)
            return value;
        if (marks.TryAdd(takes, Planes.Count))
        {
            Planes.Add(new(false, IsMark: true));
            if (isDry)
                circuit.Write(Port.Carried, marks[takes], circuit.Read(Port.Carried, marks[takes]) | takes);
        }

        Number above = value - value.Low;
        return Carry(above.High, 0, held => Number.Select(takes, above, held), marks[takes]) + value.Low;
    }
}
