using System.Text;

namespace Nasch.Commands;

/// <summary>The whole of the <c>nasch</c> tool, for a program to host.</summary>
public static class CommandLine
{
    /// <summary>Runs one command on the console.</summary>
    /// <param name="args">The arguments, such as <c>kpz --vmax 2</c>.</param>
    /// <returns>The exit code: 0 done, 2 bad input, 3 stopped early and resumable, 1 any other failure.</returns>
    public static int Run(string[] args)
    {
        ArgumentNullException.ThrowIfNull(args);
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return App.Run(args, Console.Out, Console.Error);
    }
}
