using System.Collections;

namespace Nasch.Runs.Surfaces;

/// <summary>
/// Rows that are read afresh in each pass. An iterator that was kept instead would hold on to its last row, and
/// memory would grow with the number of realisations.
/// </summary>
internal sealed class Reread<T>(Func<IEnumerable<T>> read) : IEnumerable<T>
{
    public IEnumerator<T> GetEnumerator() => read().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
