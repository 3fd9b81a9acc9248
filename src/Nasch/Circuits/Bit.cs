namespace Nasch.Circuits;

/// <summary>One bit in each of 512 lanes: a wire of a circuit, or a constant. Its operators add gates.</summary>
/// <param name="Circuit">Where the wire lies, or null for a constant.</param>
/// <param name="Node">The gate or input that drives it. Node 0 is the constant false.</param>
/// <param name="IsInverted">Whether it carries the opposite of that.</param>
internal readonly record struct Bit(Circuit? Circuit, int Node, bool IsInverted)
{
    public static implicit operator Bit(bool value) => new(null, 0, value);

    public static Bit operator ~(Bit a) => a with { IsInverted = !a.IsInverted };

    public static Bit operator &(Bit a, Bit b) =>
        a.Node > b.Node ? b & a
        : a == true || a == b ? b
        : a == false || a == ~b ? false
        : b.Circuit!.Add(new(Operator.And, a, b));

    public static Bit operator |(Bit a, Bit b) => ~(~a & ~b);

    public static Bit operator ^(Bit a, Bit b) =>
        a.Node > b.Node ? b ^ a
        : a.IsInverted ? ~(~a ^ b)
        : b.IsInverted ? ~(a ^ ~b)
        : a == b ? false
        : a == false ? b
        : b.Circuit!.Add(new(Operator.Xor, a, b));

    public static Bit Select(Bit condition, Bit whereSet, Bit whereClear) =>
        whereSet == whereClear ? whereSet
        : whereSet.Node == 0 || whereClear.Node == 0 || condition.Node == 0
            ? (condition & whereSet) | (~condition & whereClear)
        : ((whereSet ^ whereClear) & condition) ^ whereClear;

    /// <summary>The carry out of a + b + c. Where it is not one instruction, it shares b ^ c with their sum.</summary>
    public static Bit Majority(Bit a, Bit b, Bit c) => (a.Circuit ?? b.Circuit ?? c.Circuit) is { HasTernary: true }
        ? (a & b) | (c & (a | b))
        : ((a ^ b) & (b ^ c)) ^ b;
}
