namespace Nasch.Circuits;

/// <summary>
/// The shortest way to make a function of three bits from AND, OR, XOR and AND-NOT. A function is named by its truth
/// table, whose bit a + 2b + 4c holds its value. These four operators make every function that is 0 where all its
/// inputs are, and any other is the opposite of such a one.
/// </summary>
/// <param name="Size">The number of operators.</param>
/// <param name="Operator">The last of them.</param>
/// <param name="Left">The table of its first operand, or the place of an input.</param>
/// <param name="Right">The table of its second operand.</param>
internal sealed record Formula(int Size, Operator Operator, int Left, int Right = 0)
{
    public const int Inputs = 3, Tables = 256, Always = Tables - 1;

    private static readonly Formula?[] Shortest = Search();

    public static ReadOnlySpan<byte> InputTables => [0xAA, 0xCC, 0xF0];

    /// <summary>For a table, or for its opposite if that is the one which starts with 0. Null for a constant.</summary>
    public static Formula? Of(int table) => Shortest[(table & 1) == 0 ? table : table ^ Always];

    public static int SizeOf(int table) => Of(table)?.Size ?? 0;

    /// <summary>Adds the gates of a function.</summary>
    public static Bit Apply(int table, Bit[] inputs) => ((table & 1) != 0) ^ Of(table) switch
    {
        null => (Bit)false,
        { Operator: Operator.Input } input => inputs[input.Left],
        { Operator: Operator.And } and => Apply(and.Left, inputs) & Apply(and.Right, inputs),
        { Operator: Operator.Or } or => Apply(or.Left, inputs) | Apply(or.Right, inputs),
        { Operator: Operator.Xor } xor => Apply(xor.Left, inputs) ^ Apply(xor.Right, inputs),
        var andNot => Apply(andNot.Left, inputs) & ~Apply(andNot.Right, inputs),
    };

    private static Formula?[] Search()
    {
        var found = new Formula?[Tables];
        List<List<int>> bySize = [[]];
        void Note(int table, int size, Operator last, int left, int right)
        {
            if (table == 0 || found[table] is not null)
                return;
            found[table] = new(size, last, left, right);
            bySize[size].Add(table);
        }

        for (int input = 0; input < Inputs; input++)
            Note(InputTables[input], 0, Operator.Input, input, 0);
        for (int size = 1; bySize[^1].Count > 0; size++)
        {
            bySize.Add([]);
            for (int leftSize = 0; leftSize < size; leftSize++)
            {
                foreach (int a in bySize[leftSize])
                {
                    foreach (int b in bySize[size - 1 - leftSize])
                    {
                        Note(a & b, size, Operator.And, a, b);
                        Note(a | b, size, Operator.Or, a, b);
                        Note(a ^ b, size, Operator.Xor, a, b);
                        Note(a & ~b, size, Operator.AndNot, a, b);
                    }
                }
            }
        }

        return found;
    }
}
