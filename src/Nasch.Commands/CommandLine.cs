using System.Text;
using Nasch.Commands.Terminal;
using Nasch.Models;
using Nasch.Studies;

namespace Nasch.Commands;

/// <summary>The whole of the <c>nasch</c> tool, for a program to host.</summary>
public static class CommandLine
{
    /// <summary>Runs one command on the console.</summary>
    /// <param name="args">The arguments, such as <c>kpz --vmax 2</c>.</param>
    /// <param name="rules">Rules of your own, for <c>--model</c>. The first becomes the default.</param>
    /// <returns>The exit code: 0 done, 2 bad input, 3 stopped early and resumable, 1 any other failure.</returns>
    public static int Run(string[] args, params Rule[] rules)
    {
        ArgumentNullException.ThrowIfNull(args);
        ArgumentNullException.ThrowIfNull(rules);

        // mpirun's output passes for a terminal, and the console would put its keypad codes before the JSON.
        if (Runs.Sharing.Allocation.Current.IsLaunched)
            Environment.SetEnvironmentVariable("TERM", "dumb");
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (args is ["simulate", ..] && Environment.ProcessorCount > 1)
            new Thread(WarmUp) { IsBackground = true }.Start();
        return App.Run(args, Console.Out, Console.Error, rules);
    }

    /// <summary>
    /// Most of a short run is the JIT's work, and a second core can do some while the flags are read.
    /// </summary>
    private static void WarmUp()
    {
        new Simulation(new Model(), length: 100).Advance();
        TextTable.Print(TextWriter.Null, ["a"], [["b"]]);
    }
}
