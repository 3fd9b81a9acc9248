using DecisionDiagrams;

namespace Nasch.Circuits;

/// <summary>
/// Finds the inputs for which a wire is 1, or shows that there are none, with binary decision diagrams.
/// </summary>
internal sealed class Solver
{
    private const int MostNodes = 1_500_000;

    private readonly DDManager<BDDNode> manager = new(numNodes: 1 << 12);
    private readonly Circuit circuit;
    private readonly DD?[] diagrams;
    private readonly Dictionary<int, VarBool<BDDNode>> variables = [];

    // The highest digits of all streams come first, which keeps the diagrams of sums and comparisons small.
    private readonly int[] inputs;

    /// <summary>For a circuit that is complete, and has each of its numbers in a stream of its own.</summary>
    /// <param name="circuit">The gates.</param>
    /// <param name="firstStreams">How many streams are decided whole before the others.</param>
    public Solver(Circuit circuit, int firstStreams)
    {
        this.circuit = circuit;
        diagrams = new DD?[circuit.Gates.Count];
        diagrams[0] = manager.False();
        inputs =
        [
            .. from node in Enumerable.Range(0, diagrams.Length)
               let port = circuit.Gates[node].Port
               where port is not null
               orderby port.Stream >= firstStreams, port.Plane descending, port.Stream
               select node,
        ];
        foreach (int input in inputs)
            diagrams[input] = manager.Id(variables[input] = manager.CreateBool());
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
        Fix(left, inputs.OrderBy(input => StreamOf(input) != largest), largest, found);
        return found;
    }

    /// <summary>
    /// The same for two wires at once. Streams that only the second reads are taken out of it first, which keeps the
    /// diagram of both small.
    /// </summary>
    public Dictionary<int, long>? Find(Bit wire, Bit other, Func<int, bool> isOthersAlone)
    {
        ILookup<bool, int> alone = inputs.ToLookup(input => isOthersAlone(StreamOf(input)));
        VariableSet<BDDNode> hidden = manager.CreateVariableSet([.. alone[true].Select(input => variables[input])]);
        DD left = manager.And(Build(wire), manager.Exists(Build(other), hidden));
        if (left.IsFalse())
            return null;
        Dictionary<int, long> found = [];
        Fix(manager.And(Fix(left, alone[false], null, found), Of(other)), alone[true], null, found);
        return found;
    }

    private int StreamOf(int input) => circuit.Gates[input].Port!.Stream;

    /// <summary>
    /// Gives each input in turn a value that keeps a diagram possible, and returns what is left of it.
    /// </summary>
    private DD Fix(DD left, IEnumerable<int> open, int? largest, Dictionary<int, long> found)
    {
        foreach (int input in open)
        {
            Port port = circuit.Gates[input].Port!;
            DD With(bool digit) => manager.And(left, Of(new(circuit, input, !digit)));
            bool wanted = port.Stream == largest, digit = With(wanted).IsFalse() != wanted;
            left = With(digit);
            found[port.Stream] = found.GetValueOrDefault(port.Stream) | ((digit ? 1L : 0) << port.Plane);
        }

        return left;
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
