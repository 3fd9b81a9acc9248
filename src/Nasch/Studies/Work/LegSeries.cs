using System.Collections;

namespace Nasch.Studies;

/// <summary>Legs made when asked for, so that a unit of very many takes no more memory than one of few.</summary>
internal sealed class LegSeries(int count, Func<int, Leg> make) : IReadOnlyList<Leg>
{
    public int Count => count;

    public Leg this[int index] => make(index);

    public IEnumerator<Leg> GetEnumerator() => Enumerable.Range(0, count).Select(make).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
