namespace Nasch.Observables;

/// <summary>
/// What a unit of work measured: named arrays of integers, so that no rounding depends on who merges them.
/// </summary>
internal sealed class Sums
{
    private readonly SortedDictionary<string, long[]> arrays = new(StringComparer.Ordinal);

    public IReadOnlyDictionary<string, long[]> Arrays => arrays;

    public long[] this[string name]
    {
        get => arrays[name];
        set => arrays[name] = value;
    }

    public static Sums Read(BinaryReader reader)
    {
        var sums = new Sums();
        for (int count = reader.ReadInt32(); count > 0; count--)
            sums[reader.ReadString()] = reader.ReadArray<long>();
        return sums;
    }

    /// <summary>Adds to what other copies of a ring have reported under a name.</summary>
    public void Add(string name, long[] values) =>
        this[name] = arrays.TryGetValue(name, out long[]? others) ? [.. others.Zip(values, (a, b) => a + b)] : values;

    /// <summary>What this and a later stretch of the same chains measured together. Kept states are left out.</summary>
    public Sums Plus(Sums later)
    {
        var total = new Sums();
        foreach (string name in arrays.Keys.Where(name => !KeptState.IsPartOfOne(name)))
        {
            if (Histogram.Owning(name) is { } histogram)
                Histogram.Merge([this, later], histogram, total);
            else
                total[name] = [.. this[name].Zip(later[name], (first, second) => first + second)];
        }

        return total;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(arrays.Count);
        foreach ((string name, long[] values) in arrays)
        {
            writer.Write(name);
            writer.WriteArray(values);
        }
    }
}
