using System.Collections.Concurrent;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using Nasch.Simd;

namespace Nasch.Circuits;

/// <summary>A circuit compiled to a loop over rows, for one vector width.</summary>
internal sealed unsafe class RowKernel
{
    // The scratch of a batch stays in the first-level cache.
    private const int CachedPlanes = 300, MostBatchRows = 16;

    private static readonly ConcurrentDictionary<Key, Lazy<RowKernel>> Known = [];

    private readonly Circuit circuit;
    private readonly nint[] pieces = [];
    private readonly int scratchPlanes, batchRows;

    // Set where one piece does it all, with no scratch.
    private readonly delegate*<ulong**, int, ulong*, ulong*, void> whole;

    public RowKernel(Circuit circuit)
    {
        var schedule = Schedule.Of(circuit);
        batchRows = schedule.Pieces.Count > 1 && schedule.MayBatch(circuit)
            ? Math.Clamp(CachedPlanes / Math.Max(schedule.ScratchPlanes, 1), 1, MostBatchRows)
            : 1;
        (this.circuit, scratchPlanes) = (circuit, batchRows * schedule.ScratchPlanes);
        try
        {
            pieces = Compile(circuit, schedule);
            whole =
                pieces is [var only] && scratchPlanes == 0 ? (delegate*<ulong**, int, ulong*, ulong*, void>)only : null;
        }
        catch (PlatformNotSupportedException)
        {
            // A program that was compiled ahead of time has no JIT, and evaluates the gates.
        }
    }

    /// <summary>Compiles a circuit once for each name, which must hold all that the circuit depends on.</summary>
    public static RowKernel Of<TWord>(object name, Func<VectorWidth, Circuit> circuit)
        where TWord : struct, IWord<TWord> =>
        Known.GetOrAdd(new(name, (VectorWidth)(64 * TWord.Count)), key => new(() => Of(circuit(key.Width))))
            .Value;

    /// <summary>Runs at least one row.</summary>
    /// <param name="streams">The first row of each stream.</param>
    /// <param name="rows">How many rows.</param>
    /// <param name="carried">The planes that the first row is handed. They are left as the last hands them on.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Run(ulong** streams, int rows, ulong* carried = null)
    {
        if (whole is not null)
            whole(streams, rows, carried, null);
        else if (pieces.Length > 0)
            RunPieces(streams, rows, carried);
        else
            circuit.Evaluate(streams, rows, carried);
    }

    /// <summary>Rules that differ in their probabilities alone have the same gates.</summary>
    private static RowKernel Of(Circuit circuit) =>
        Known.GetOrAdd(new(circuit.Digest(), circuit.Width), _ => new(() => new(circuit))).Value;

    // An assembly in memory, since programs that are run as one C# file are not allowed a DynamicMethod.
    private static nint[] Compile(Circuit circuit, Schedule schedule)
    {
        const string Name = "CompiledRows";
        var assembly = new PersistedAssemblyBuilder(new(Name), typeof(object).Assembly);
        TypeBuilder type = assembly.DefineDynamicModule(Name).DefineType(Name, TypeAttributes.Public);
        for (int number = 0; number < schedule.Pieces.Count; number++)
        {
            MethodBuilder method = type.DefineMethod(
                Words.Of($"{Name}{number}"),
                MethodAttributes.Public | MethodAttributes.Static,
                null,
                [typeof(nint), typeof(int), typeof(nint), typeof(nint)]);
            method.SetImplementationFlags(MethodImplAttributes.AggressiveOptimization);
            new LoopWriter(method.GetILGenerator(), circuit, schedule, number).Write();
        }

        type.CreateType();
        using var image = new MemoryStream();
        assembly.Save(image);
        Type loaded = Assembly.Load(image.ToArray()).GetType(Name)!;
        return [.. schedule.Pieces.Select((_, number) =>
            loaded.GetMethod(Words.Of($"{Name}{number}"))!.MethodHandle.GetFunctionPointer())];
    }

    /// <summary>
    /// Several pieces take turns, at a few rows if they may, since code runs faster when it is repeated.
    /// </summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunPieces(ulong** streams, int rows, ulong* carried)
    {
        ulong* scratch = stackalloc ulong[(scratchPlanes + 1) * Plane.Words];
        scratch = (ulong*)(((nuint)scratch + 63) & ~(nuint)63);
        if (pieces is [var only])
        {
            ((delegate*<ulong**, int, ulong*, ulong*, void>)only)(streams, rows, carried, scratch);
            return;
        }

        int count = circuit.IsListed ? 0 : circuit.Strides.Count;
        ulong** moved = stackalloc ulong*[count];
        for (int row = 0; row < rows; row += batchRows)
        {
            for (int stream = 0; stream < count; stream++)
                moved[stream] = streams[stream] + ((nint)row * circuit.Strides[stream] * Plane.Words);
            foreach (nint piece in pieces)
            {
                ((delegate*<ulong**, int, ulong*, ulong*, void>)piece)(count == 0 ? streams + row : moved,
                    Math.Min(batchRows, rows - row), carried, scratch);
            }
        }
    }

    private sealed record Key(object Name, VectorWidth Width);
}
