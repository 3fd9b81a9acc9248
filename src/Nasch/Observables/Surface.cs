namespace Nasch.Observables;

/// <summary>The map from cars to a growing surface, whose continuum limit is the KPZ equation.</summary>
public static class Surface
{
    /// <summary>
    /// The heights at the edges of the cells: the surface falls by one across a car and rises by one across an empty
    /// cell. A car that moves v cells adds a block of v squares, raising each edge that it passes by two.
    /// </summary>
    /// <param name="occupied">Which cells hold a car.</param>
    /// <param name="carsEntered">How many cars have passed the left edge of the first cell since time 0.</param>
    /// <returns>One more height than there are cells.</returns>
    public static long[] Heights(ReadOnlySpan<bool> occupied, long carsEntered)
    {
        long[] heights = new long[occupied.Length + 1];
        heights[0] = 2 * carsEntered;
        for (int cell = 0; cell < occupied.Length; cell++)
            heights[cell + 1] = heights[cell] + (occupied[cell] ? -1 : 1);
        return heights;
    }
}
