using System.Collections.Concurrent;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using Nasch.Simd;

namespace Nasch.Circuits;

/// <summary>A circuit compiled to a loop over rows, for one vector width.</summary>
internal sealed unsafe class RowKernel
{
    private static readonly ConcurrentDictionary<Key, Lazy<RowKernel>> Known = [];

    private readonly Circuit circuit;
    private readonly delegate*<ulong**, int, ulong*, void> code;

    public RowKernel(Circuit circuit)
    {
        this.circuit = circuit;
        try
        {
            code = (delegate*<ulong**, int, ulong*, void>)Compile(circuit).MethodHandle.GetFunctionPointer();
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
        if (code is not null)
            code(streams, rows, carried);
        else
            circuit.Evaluate(streams, rows, carried);
    }

    /// <summary>Rules that differ in their probabilities alone have the same gates.</summary>
    private static RowKernel Of(Circuit circuit) =>
        Known.GetOrAdd(new(circuit.Digest(), circuit.Width), _ => new(() => new(circuit))).Value;

    // An assembly in memory, since programs that are run as one C# file are not allowed a DynamicMethod.
    private static MethodInfo Compile(Circuit circuit)
    {
        const string Name = "CompiledRows";
        var assembly = new PersistedAssemblyBuilder(new(Name), typeof(object).Assembly);
        TypeBuilder type = assembly.DefineDynamicModule(Name).DefineType(Name, TypeAttributes.Public);
        MethodBuilder method = type.DefineMethod(
            Name, MethodAttributes.Public | MethodAttributes.Static, null, [typeof(nint), typeof(int), typeof(nint)]);
        method.SetImplementationFlags(MethodImplAttributes.AggressiveOptimization);
        new LoopWriter(method.GetILGenerator(), circuit).Write();
        type.CreateType();
        using var image = new MemoryStream();
        assembly.Save(image);
        return Assembly.Load(image.ToArray()).GetType(Name)!.GetMethod(Name)!;
    }

    private sealed record Key(object Name, VectorWidth Width);
}
