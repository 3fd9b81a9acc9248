using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Nasch.Runs.Arrays;

/// <summary>How one number is stored.</summary>
/// <param name="Kind">NumPy's letter: f, i and u are real numbers, c is complex, and S and U are text.</param>
/// <param name="Size">Its bytes.</param>
/// <param name="IsBigEndian">Its byte order.</param>
internal sealed record Element(char Kind, int Size, bool IsBigEndian = false)
{
    public static Element Double { get; } = new('f', sizeof(double));

    public static Element Single { get; } = new('f', sizeof(float));

    public static Element Text { get; } = new('S', 1);

    public static Element Other { get; } = new('O', 1);

    /// <summary>Stored values that stand for no number. They are read as NaN.</summary>
    public double[] Missing { get; init; } = [];

    /// <summary>The number is the stored value times this, plus <see cref="Offset"/>.</summary>
    public double Scale { get; init; } = 1;

    public double Offset { get; init; }

    /// <summary>What is stored in place of numbers that can be read, or null.</summary>
    public string? Obstacle => (Kind, Size) switch
    {
        ('f', 2 or 4 or 8) or ('i' or 'u', 1 or 2 or 4 or 8) => null,

        // Its layout depends on the processor that wrote it, which the file does not tell.
        ('f', _) => "long doubles",
        ('c', _) => "complex numbers",
        ('S' or 'U', _) => "text",
        ('M', _) => "dates",
        _ => "objects",
    };

    /// <summary>Whether a float of 32 bits holds every value.</summary>
    public bool FitsSingle => (Size <= 2 || (Kind, Size) is ('f', 4)) && (Scale, Offset) is (1, 0);

    /// <summary>Converts so many elements. Each side has its own step, in bytes and in values.</summary>
    public void Read(ReadOnlySpan<byte> bytes, int byteStep, Span<double> values, int valueStep, int count)
    {
        Converter convert = (Kind, Size) switch
        {
            ('f', 8) => Convert<double>,
            ('f', 4) => Convert<float>,
            ('f', 2) => Convert<Half>,
            ('i', 8) => Convert<long>,
            ('i', 4) => Convert<int>,
            ('i', 2) => Convert<short>,
            ('i', 1) => Convert<sbyte>,
            ('u', 8) => Convert<ulong>,
            ('u', 4) => Convert<uint>,
            ('u', 2) => Convert<ushort>,
            ('u', 1) => Convert<byte>,
            _ => throw new InvalidOperationException($"{Obstacle} are not read."),
        };
        convert(bytes, byteStep, values, valueStep, count, IsBigEndian);
        if (Missing is [] && (Scale, Offset) is (1, 0))
            return;
        for (int i = 0; i < count; i++)
        {
            ref double value = ref values[i * valueStep];
            value = Array.IndexOf(Missing, value) >= 0 ? double.NaN : (value * Scale) + Offset;
        }
    }

    /// <summary>All the elements that the bytes hold.</summary>
    public double[] Read(ReadOnlySpan<byte> bytes)
    {
        double[] values = new double[bytes.Length / Size];
        Read(bytes, Size, values, 1, values.Length);
        return values;
    }

    /// <summary>With the attributes that NetCDF's conventions define.</summary>
    /// <param name="attribute">The numbers under a name, or none.</param>
    public Element Described(Func<string, double[]> attribute) => this with
    {
        Missing =
        [
            .. Missing.Concat(attribute("_FillValue")).Concat(attribute("missing_value"))
                .Where(double.IsFinite)
                .Select(value => (Kind, Size) is ('f', 4) ? (float)value : value)
                .Distinct(),
        ],
        Scale = attribute("scale_factor") is [var scale] ? scale : 1,
        Offset = attribute("add_offset") is [var offset] ? offset : 0,
    };

    private delegate void Converter(
        ReadOnlySpan<byte> bytes, int byteStep, Span<double> values, int valueStep, int count, bool isBigEndian);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Convert<T>(
        ReadOnlySpan<byte> bytes, int byteStep, Span<double> values, int valueStep, int count, bool isBigEndian)
        where T : unmanaged, INumberBase<T>
    {
        for (int i = 0; i < count; i++)
        {
            T stored = MemoryMarshal.Read<T>(bytes[(i * byteStep)..]);
            values[i * valueStep] = double.CreateTruncating(isBigEndian ? Swapped(stored) : stored);
        }
    }

    private static T Swapped<T>(T value)
        where T : unmanaged
    {
        MemoryMarshal.AsBytes(new Span<T>(ref value)).Reverse();
        return value;
    }
}
