namespace Nasch.Runs.Arrays;

/// <summary>A part of each record of an array. A plain array has one, with no name.</summary>
/// <param name="Name">Its name, or "".</param>
/// <param name="Element">How its numbers are stored.</param>
/// <param name="Offset">The bytes before it in a record.</param>
/// <param name="Shape">Its own axes, if it is an array.</param>
internal sealed record Field(string Name, Element Element, long Offset, int[] Shape)
{
    public long Size => Box.Whole(Shape).Size * Element.Size;

    /// <summary>This field of all the records, as an array with their axes and then its own.</summary>
    public FlatArray Of(FlatArray records) => new(
        [.. records.Shape, .. Shape],
        Element,
        records.Bytes,
        records.Position + Offset,
        [.. records.ByteSteps, .. Box.StepsOf(Shape, Element.Size)])
    {
        Name = NameWithin(records.Name),
    };

    public string NameWithin(string array) => array.Length == 0 || Name.Length == 0 ? array + Name : $"{array}/{Name}";
}
