using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Nasch.Language;
using static System.Linq.Expressions.Expression;
using Code = System.Linq.Expressions.Expression;

namespace Nasch.Models.Plain;

/// <summary>A text rule as machine code for one vehicle at a time, for rules and roads that no kernel takes.</summary>
internal static unsafe class CompiledRule
{
    private static readonly ConditionalWeakTable<BoundRule, Stage[]> Stages = [];
    private static readonly ConditionalWeakTable<ProvenRule, Walk[]> Walks = [];

    /// <summary>As <see cref="Interpreter.Run(int, int[], double[], double[])"/>.</summary>
    public delegate Choice Stage(int[] senses, double[] slots, double[] leaderSlots, Dice dice);

    /// <summary>
    /// Moves the vehicles from one address up to another, each from its leader as that was, and stops at one that has
    /// been run into. It takes its random words from an address, and returns how far it got there.
    /// </summary>
    /// <param name="first">The first vehicle.</param>
    /// <param name="end">One beyond the last.</param>
    /// <param name="at">Where it notes the vehicle that it is at.</param>
    /// <param name="behind">The new cell of the vehicle before the first.</param>
    /// <param name="words">Enough for all, since a call for more would
    /// drive the loop's values out of registers.</param>
    /// <param name="dice">For the second walk, which throws these instead.</param>
    public delegate long Walk(long first, long end, long at, int behind, long words, Dice dice);

    /// <summary>The code does not say what the dice are thrown for, so they must not ask.</summary>
    public static bool Serves(RoadSystem system, Dice dice) => system.Kernel == Kernel.Fast && dice.DrawsAhead;

    public static Stage[] StagesOf(BoundRule rule) => Stages.GetOrAdd(rule, _ =>
    {
        ParameterExpression senses = Parameter(typeof(int[])), dice = Parameter(typeof(Dice));
        ParameterExpression own = Parameter(typeof(double[])), leader = Parameter(typeof(double[]));
        Code Body(int stage) => new ScalarCode(rule, sense => ArrayIndex(senses, Constant(sense.Index)), Word(dice))
            .Of(stage, (move, memory) => New(typeof(Choice).GetConstructors()[0], move, memory), own, leader);
        return [.. rule.Text.Stages.Select((_, stage) =>
            Lambda<Stage>(Body(stage), senses, own, leader, dice).Compile())];
    });

    /// <summary>For a rule that sees its leader alone: a walk on words that are ready, and one on the dice.</summary>
    public static Walk[] WalksOf(ProvenRule rule) =>
        Walks.GetOrAdd(rule, _ => [WalkOf(rule, throwsDice: false), WalkOf(rule, throwsDice: true)]);

    private static Walk WalkOf(ProvenRule rule, bool throwsDice)
    {
        ParameterExpression car = Parameter(typeof(long)), end = Parameter(typeof(long)), at = Parameter(typeof(long));
        ParameterExpression behind = Parameter(typeof(int)), words = Parameter(typeof(long));
        ParameterExpression dice = Parameter(typeof(Dice));
        Code word = throwsDice
            ? Word(dice)
            : Call(((Delegate)WordBefore).Method, AddAssign(words, Constant((long)sizeof(uint))));
        LabelTarget done = Label();
        Code Sees(Sense sense) => Invoke(
            sense.What switch { Feature.Gap => GapOf, Feature.Speed => SpeedOf, Feature.Kind => KindOf, _ => MemoryOf },
            Add(car, Constant(sense.Who == Neighbour.Leader ? (long)sizeof(Vehicle) : 0)));
        Code Drive(BoundRule kind) => new ScalarCode(kind, Sees, word)
            .Of(0, (move, memory) => IfThen(
                Call(((Delegate)IsRunInto).Method, car, move, kind.MemoryDigits > 0 ? memory : Constant(-1), behind),
                Break(done)));
        Code step = Block(
            Call(((Delegate)Note).Method, at, car),
            IfThen(Equal(car, end), Break(done)),
            rule.Kinds.Index().Skip(1).Aggregate(Drive(rule.Kinds[0]), (others, kind) =>
                Condition(Equal(Sees(Sense.Kind), Constant(kind.Index)), Drive(kind.Item), others)),
            Assign(behind, Invoke(CellOf, car)),
            AddAssign(car, Constant((long)sizeof(Vehicle))));
        return Lambda<Walk>(Block(Loop(step, done), words), car, end, at, behind, words, dice).Compile();
    }

    private static MethodCallExpression Word(Code dice) => Call(dice, nameof(Dice.Word), []);

    private static MethodCallExpression Invoke(Func<long, int> read, Code car) => Call(read.Method, car);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int GapOf(long car) => ((Vehicle*)car)[1].Rear - ((Vehicle*)car)->Cell - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SpeedOf(long car) => ((Vehicle*)car)->Speed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int KindOf(long car) => ((Vehicle*)car)->Kind;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int MemoryOf(long car) => ((Vehicle*)car)->Memory;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long WordBefore(long address) => ((uint*)address)[-1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CellOf(long car) => ((Vehicle*)car)->Cell;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Note(long at, long car) => *(long*)at = car;

    /// <summary>Moves a vehicle, and tells whether the one behind has run into it. A negative memory is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsRunInto(long address, int move, int memory, int behind)
    {
        var car = (Vehicle*)address;
        int cell = car->Cell + move;
        (car->Cell, car->Speed) = (cell, (byte)move);
        if (memory >= 0)
            car->Memory = (byte)memory;
        return cell - car->Tail <= behind;
    }
}
