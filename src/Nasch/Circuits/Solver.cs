using DecisionDiagrams;

namespace Nasch.Circuits;

/// <summary>
/// Finds the inputs for which a wire is 1, or shows that there are none, with binary decision diagrams.
/// </summary>
internal sealed class Solver
{
    private const int MostNodes = 3_000_000;

    private readonly DDManager<BDDNode> manager = new(numNodes: 1 << 12);
    private readonly Circuit circuit;
    private readonly DD?[] diagrams;

    // The highest digits of all streams come first, which keeps the diagrams of sums and comparisons small.
    private readonly int[] inputs;

    /// <summary>For a circuit that is complete, and has each of its numbers in a stream of its own.</summary>
    public Solver(Circuit circuit)
    {
        this.circuit = circuit;
        diagrams = new DD?[circuit.Gates.Count];
        diagrams[0] = manager.False();
        inputs =
        [
            .. from node in Enumerable.Range(0, diagrams.Length)
               let port = circuit.Gates[node].Port
               where port is not null
               orderby port.Plane descending, port.Stream
               select node,
        ];
        foreach (int input in inputs)
            diagrams[input] = manager.Id(manager.CreateBool());
    }

    /// <summary>
    /// The number in each stream at which a wire is 1, or null if it never is. The numbers are small, but for one
    /// stream, if given, which has the largest that there is.
    /// </summary>
    /// <exception cref="InsufficientMemoryException">The diagrams have outgrown their limit.</exception>
    public Dictionary<int, long>? Find(Bit wire, int? largest = null)
    {
        DD left = Build(wire);
        if (left.IsFalse())
            return null;
        Dictionary<int, long> found = [];
        foreach (int input in inputs.OrderBy(input => circuit.Gates[input].Port!.Stream != largest))
        {
            Port port = circuit.Gates[input].Port!;
            DD With(bool digit) => manager.And(left, Of(new(circuit, input, !digit)));
            bool wanted = port.Stream == largest, digit = With(wanted).IsFalse() != wanted;
            left = With(digit);
            found[port.Stream] = found.GetValueOrDefault(port.Stream) | ((digit ? 1L : 0) << port.Plane);
        }

        return found;
    }

    private DD Of(Bit wire) => wire.IsInverted ? manager.Not(diagrams[wire.Node]) : diagrams[wire.Node]!;

    private DD Build(Bit wire)
    {
        bool[] needed = new bool[wire.Node + 1];
        needed[wire.Node] = true;
        for (int node = wire.Node; node > 0; node--)
        {
            if (needed[node] && diagrams[node] is null)
                needed[circuit.Gates[node].A.Node] = needed[circuit.Gates[node].B.Node] = true;
        }

        foreach (int node in Enumerable.Range(0, needed.Length).Where(node => needed[node] && diagrams[node] is null))
        {
            (Operator kind, Bit a, Bit b, _) = circuit.Gates[node];
            diagrams[node] = kind == Operator.And ? manager.And(Of(a), Of(b)) : manager.Xor(Of(a), Of(b));
            if (manager.NodeCount() > MostNodes)
                throw new InsufficientMemoryException();
        }

        return Of(wire);
    }
}
