using Nasch.Circuits;
using Nasch.Simd;

namespace Nasch.Tests.Circuits;

public unsafe class CircuitTests
{
    [Fact]
    public void Number_AnyArithmetic_EqualsThatOfIntegers()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++)
        {
            // Two inputs are small enough for tables, and the lanes hold all pairs of their values.
            var circuit = new Circuit(VectorWidth.None, 0, 0);
            long[] highest = [random.Next(8), random.Next(8), random.Next(64)];
            List<(Number Wires, Func<int, long> Value)> known =
            [
                (circuit.Read(0, 0, highest[0]), lane => Math.Min(lane & 7, highest[0])),
                (circuit.Read(0, 6, highest[1]), lane => Math.Min((lane >> 3) & 7, highest[1])),
                (circuit.Read(0, 12, highest[2]), lane => lane * 37 % (highest[2] + 1)),
            ];
            for (int step = 0; step < 6; step++)
                known.Add(Combine(random, known));
            (Number result, Func<int, long> expected) = known[^1];
            circuit.Write(1, 0, result, 64);

            PlaneBuffer inputs = new(18), outputs = new(64);
            for (int lane = 0; lane < Plane.Lanes; lane++)
            {
                for (int bit = 0; bit < 18; bit++)
                    Plane.Set(inputs.Start + (bit * 8), lane, ((known[bit / 6].Value(lane) >> (bit % 6)) & 1) != 0);
            }

            fixed (ulong** streams = new[] { inputs.Start, outputs.Start })
                circuit.Evaluate(streams, 1, null);
            for (int lane = 0; lane < Plane.Lanes; lane++)
            {
                long found = 0;
                for (int digit = 0; digit < 64; digit++)
                    found |= (Plane.Get(outputs.Start + (digit * 8), lane) ? 1L : 0) << digit;
                Assert.Equal(expected(lane), found);
                Assert.InRange(found, result.Low, result.High);
            }

            GC.KeepAlive(inputs);
        }
    }

    [Fact]
    public void RowKernel_AnyCircuit_EqualsItsGates()
    {
        foreach ((int trial, VectorWidth width) in
            from trial in Enumerable.Range(0, 30) from width in VectorWidths.Supported select (trial, width))
        {
            // Outputs overwrite inputs, one stream walks backwards, and every other circuit carries planes.
            var random = new Random(trial);
            var circuit = new Circuit(width, 3, -1);
            Port[] ports = [new(0, 0), new(0, 1), new(0, 2), new(1, 0), new(Port.Carried, 0), new(Port.Carried, 1)];
            ports = ports[..(trial % 2 == 0 ? 4 : 6)];
            List<Bit> wires = [true, circuit.Read(0, 3), .. ports.Select(at => circuit.Read(at.Stream, at.Plane))];
            Bit Any() => wires[random.Next(wires.Count)] ^ (random.Next(2) == 0);
            for (int gate = 0; gate < 3 * trial; gate++)
                wires.Add(random.Next(2) == 0 ? Any() & Any() : Any() ^ Any());
            foreach (Port port in ports)
                circuit.Write(port.Stream, port.Plane, Any());

            ulong[] Result(bool compiled)
            {
                var planes = new PlaneBuffer(24);
                new Random(trial).NextBytes(System.Runtime.InteropServices.MemoryMarshal.AsBytes(planes.Words));
                ulong** streams = stackalloc ulong*[] { planes.Start, planes.Start + (21 * 8) };
                if (compiled)
                    new RowKernel(circuit).Run(streams, 5, planes.Start + (22 * 8));
                else
                    circuit.Evaluate(streams, 5, planes.Start + (22 * 8));
                ulong[] result = planes.Words.ToArray();
                GC.KeepAlive(planes);
                return result;
            }

            Assert.Equal(Result(compiled: false), Result(compiled: true));
        }
    }

    /// <summary>It reads the next row's old planes and writes its own early, as a long rule does.</summary>
    [Theory]
    [InlineData(0, false, false)]
    [InlineData(1, false, false)]
    [InlineData(0, true, false)]
    [InlineData(0, false, true)]
    public void RowKernel_CircuitBeyondTheRegistersAndOneMethod_EqualsItsGates(
        int rowsAhead, bool carries, bool isListed)
    {
        const int Planes = 40, Rows = 19;
        foreach (VectorWidth width in VectorWidths.Supported)
        {
            var random = new Random(1);
            var circuit = new Circuit(width, isListed ? 0 : Planes) { IsListed = isListed };
            List<Bit> wires =
                [.. Enumerable.Range(0, (1 + rowsAhead) * Planes).Select(plane => circuit.Read(0, plane))];
            wires.AddRange(Enumerable.Range(0, carries ? 3 : 0).Select(plane => circuit.Read(Port.Carried, plane)));
            Bit Any() => wires[random.Next(wires.Count)] ^ (random.Next(2) == 0);
            for (int plane = 0; plane < Planes; plane++)
            {
                for (int gate = 0; gate < 25; gate++)
                    wires.Add(wires[^1] ^ (Any() & Any()));
                circuit.Write(carries && plane % 15 == 0 ? Port.Carried : 0,
                    carries && plane % 15 == 0 ? plane / 15 : plane, wires[^1]);
            }

            ulong[] Result(bool compiled)
            {
                var planes = new PlaneBuffer(((Rows + 1) * Planes) + 3);
                new Random(2).NextBytes(System.Runtime.InteropServices.MemoryMarshal.AsBytes(planes.Words));
                ulong** streams = stackalloc ulong*[Rows];
                for (int row = 0; row < Rows; row++)
                    streams[row] = planes.Start + ((3 + (row * 5 % 7 * Planes)) * 8);
                if (compiled)
                    new RowKernel(circuit).Run(streams, Rows, planes.Start);
                else
                    circuit.Evaluate(streams, Rows, planes.Start);
                ulong[] result = planes.Words.ToArray();
                GC.KeepAlive(planes);
                return result;
            }

            Assert.True(Schedule.Of(circuit) is { Pieces.Count: > 1, ScratchPlanes: > 0 });
            Assert.Equal(Result(compiled: false), Result(compiled: true));
        }
    }

    [Theory]
    [InlineData(512, 2 * 8)]
    [InlineData(256, (5 * 7) + 2)]
    public void Instructions_AnAdder_AreTheFewestKnown(int width, int fewest)
    {
        var circuit = new Circuit((VectorWidth)width, 0);
        circuit.Write(0, 0, circuit.Read(0, 0, 255) + circuit.Read(0, 8, 255), 9);
        Assert.Equal(fewest, new Instructions(circuit).Count);
    }

    private static (Number, Func<int, long>) Combine(Random random, List<(Number Wires, Func<int, long> Value)> known)
    {
        (Number Wires, Func<int, long> Value) Any()
        {
            long constant = random.Next(-9, 10);
            return random.Next(4) == 0 ? (constant, _ => constant) : known[random.Next(known.Count)];
        }

        var ((a, x), (b, y), (c, z)) = (known[^1], Any(), Any());
        return random.Next(8) switch
        {
            0 => (a + b, lane => x(lane) + y(lane)),
            1 => (b - a, lane => y(lane) - x(lane)),
            2 when a.High - a.Low < 999 => (a * b, lane => x(lane) * y(lane)),
            3 => (a < b, lane => x(lane) < y(lane) ? 1 : 0),
            4 => (Number.Equal(a, b), lane => x(lane) == y(lane) ? 1 : 0),
            5 => (Number.Min(a, b), lane => Math.Min(x(lane), y(lane))),
            6 => (Number.Max(a, b), lane => Math.Max(x(lane), y(lane))),
            _ => (Number.Select(b, a, c), lane => y(lane) != 0 ? x(lane) : z(lane)),
        };
    }
}
