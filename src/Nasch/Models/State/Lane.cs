namespace Nasch.Models;

/// <summary>The cars of one lane in driving order: each follows the next, and the last follows the first.</summary>
/// <param name="Positions">Cells, from 0 to L − 1. The list may begin anywhere on the ring.</param>
/// <param name="Speeds">How far each car moved in the last step.</param>
internal sealed record Lane(int[] Positions, byte[] Speeds)
{
    /// <summary>The number of each vehicle's kind, on a road that has several.</summary>
    public byte[]? Kinds { get; init; }

    /// <summary>What each car remembers, under a rule with states. Without it, every state is at its lowest.</summary>
    public byte[]? Memories { get; init; }

    public int Cars => Positions.Length;

    /// <summary>The place in the list of the car in the lowest cell.</summary>
    public int Rearmost => Cars == 0 ? 0 : Array.IndexOf(Positions, Positions.Min());

    /// <summary>Those of the kinds and the memories that it has, in the order in which they are stored.</summary>
    public byte[][] Tags => [.. new[] { Kinds, Memories }.OfType<byte[]>()];

    public int KindOf(int car) => Kinds?[car] ?? 0;

    /// <summary>With stored <see cref="Tags"/>, which do not tell what they are.</summary>
    public Lane WithTags(byte[][] tags, int kinds) =>
        this with { Kinds = kinds > 1 ? tags[0] : null, Memories = tags.ElementAtOrDefault(kinds > 1 ? 1 : 0) };

    /// <summary>The cars at some places of the list.</summary>
    public Lane Only(int[] cars)
    {
        T[]? Of<T>(T[]? values) => values is null ? null : Array.ConvertAll(cars, car => values[car]);
        return new(Of(Positions)!, Of(Speeds)!) { Kinds = Of(Kinds), Memories = Of(Memories) };
    }

    /// <summary>The same cars, listed from another one on.</summary>
    public Lane From(int car) => Only([.. Enumerable.Range(car, Cars - car), .. Enumerable.Range(0, car)]);

    /// <summary>
    /// The empty cells between a car and its leader, given the cells that each kind has behind its front.
    /// </summary>
    public int Gap(int car, int length, byte[]? tails = null)
    {
        int leader = car + 1 == Cars ? 0 : car + 1, gap = Positions[leader] - Positions[car] - 1;
        return (gap < 0 ? gap + length : gap) - (tails?[KindOf(leader)] ?? 0);
    }
}
