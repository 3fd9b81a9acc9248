using System.IO.Hashing;
using System.Runtime.InteropServices;
using Nasch.Simd;

namespace Nasch.Circuits;

internal enum Operator
{
    Input,
    And,
    Or,
    Xor,

    /// <summary>a &amp; ~b.</summary>
    AndNot,

    /// <summary>Any function of three bits, which AVX-512 has as one instruction.</summary>
    Ternary,
}

/// <summary>A plane that a circuit reads or writes.</summary>
/// <param name="Stream">Which of the kernel's pointers it lies behind, or <see cref="Carried"/>.</param>
/// <param name="Plane">Its place from the start of the present row. It may lie in a neighbouring row.</param>
internal sealed record Port(int Stream, int Plane)
{
    /// <summary>Planes that one row hands to the next.</summary>
    public const int Carried = -1;

    /// <summary>Planes for the values that the registers have no room for.</summary>
    public const int Scratch = -2;
}

/// <summary>An input, or the AND or the XOR of two earlier nodes.</summary>
internal sealed record Gate(Operator Operator, Bit A = default, Bit B = default, Port? Port = null);

/// <summary>
/// What a kernel does to one row of planes, as Boolean gates. All inputs are read before any output is written. Equal
/// gates are made once, and constants make none.
/// </summary>
/// <param name="width">The registers that it is meant for.</param>
/// <param name="strides">For each stream, the planes from one row to the next. Negative walks backwards.</param>
internal sealed class Circuit(VectorWidth width, params int[] strides)
{
    public const int ListLength = 272;

    private readonly List<Gate> gates = [new(Operator.Input)];
    private readonly Dictionary<Gate, int> nodes = [];
    private readonly List<Output> outputs = [];

    public VectorWidth Width => width;

    public bool HasTernary => width == VectorWidth.Bits512;

    public IReadOnlyList<int> Strides => strides;

    /// <summary>
    /// Whether its rows lie anywhere. Each stream is then a list of their addresses, of <see cref="ListLength"/>.
    /// </summary>
    public bool IsListed { get; init; }

    /// <summary>From one stream's address to the next one's, among those that a kernel is given.</summary>
    public int StreamPitch => IsListed ? ListLength : 1;

    public IReadOnlyList<Gate> Gates => gates;

    /// <summary>In the order in which they are computed.</summary>
    public IReadOnlyList<Output> Outputs => outputs;

    public Bit Read(int stream, int plane) => Add(new(Operator.Input, Port: new(stream, plane)));

    /// <summary>A number from 0 to a limit, whose digits lie in consecutive planes from the lowest on.</summary>
    public Number Read(int stream, int plane, long highest) =>
        Number.Of(0, highest, digit => Read(stream, plane + digit));

    public void Write(int stream, int plane, Bit value) => outputs.Add(new(new(stream, plane), value));

    public void Write(int stream, int plane, Number value, int digits)
    {
        for (int digit = 0; digit < digits; digit++)
            Write(stream, plane + digit, value[digit]);
    }

    public Bit Add(Gate gate)
    {
        if (nodes.TryAdd(gate, gates.Count))
            gates.Add(gate);
        return new(this, nodes[gate], false);
    }

    /// <summary>Equal for circuits that have the same gates.</summary>
    public UInt128 Digest()
    {
        static int Wire(Bit bit) => bit.IsInverted ? ~bit.Node : bit.Node;
        int[] numbers =
        [
            (int)width, IsListed ? 1 : 0, strides.Length, gates.Count, .. strides,
            .. gates.SelectMany(gate => new[]
            {
                (int)gate.Operator, gate.Port?.Stream ?? Wire(gate.A), gate.Port?.Plane ?? Wire(gate.B),
            }),
            .. outputs.SelectMany(output => new[] { output.Port.Stream, output.Port.Plane, Wire(output.Value) }),
        ];
        return XxHash128.HashToUInt128(MemoryMarshal.AsBytes<int>(numbers));
    }

    /// <summary>The plain twin of a <see cref="RowKernel"/>: gate by gate, 64 lanes at a time.</summary>
    public unsafe void Evaluate(ulong** streams, int rows, ulong* carried)
    {
        ulong[] values = new ulong[gates.Count];
        ulong Value(Bit bit) => bit.IsInverted ? ~values[bit.Node] : values[bit.Node];
        ulong* At(Port port, int row) => port.Stream == Port.Carried
            ? carried + (port.Plane * Plane.Words)
            : IsListed ? streams[(port.Stream * ListLength) + row] + (port.Plane * Plane.Words)
            : streams[port.Stream] + ((((nint)row * strides[port.Stream]) + port.Plane) * Plane.Words);
        for (int row = 0; row < rows; row++)
        {
            for (int word = 0; word < Plane.Words; word++)
            {
                for (int node = 1; node < gates.Count; node++)
                {
                    values[node] = gates[node] switch
                    {
                        { Port: { } port } => At(port, row)[word],
                        { Operator: Operator.And } and => Value(and.A) & Value(and.B),
                        var xor => Value(xor.A) ^ Value(xor.B),
                    };
                }

                foreach (Output output in outputs)
                    At(output.Port, row)[word] = Value(output.Value);
            }
        }
    }

    internal sealed record Output(Port Port, Bit Value);
}
