using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.InteropServices;
using Nasch.Runs;
using Nasch.Theory;

namespace Nasch.Commands.Verbs;

/// <summary>
/// Answers the Python package, which cannot afford a process for each call. A request is the line FUNCTION COUNT, and
/// then that many doubles in this machine's byte order. So many come back. <c>draw COUNT SEED</c> sends none.
/// </summary>
internal static class LawServer
{
    private const int ValuesInTask = 20_000;

    public static void Serve(Law law, Stream input, Stream output)
    {
        while (ReadLine(input) is [_, ..] line)
        {
            string[] words = line.Split(' ');
            if (words.Length < 2 || !int.TryParse(
                words[1], NumberStyles.None, CultureInfo.InvariantCulture, out int count))
            {
                throw new BadInputException("--serve takes lines of FUNCTION COUNT.");
            }

            double[] values = words is ["draw", _, var seed]
                ? law.Draw(count, ulong.Parse(seed, CultureInfo.InvariantCulture))
                : Evaluated(FunctionOf(law, words[0]), count, input);
            output.Write(MemoryMarshal.AsBytes(values.AsSpan()));
            output.Flush();
        }
    }

    private static double[] Evaluated(Func<double, double> function, int count, Stream input)
    {
        double[] values = new double[count];
        input.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        void Evaluate(Tuple<int, int> range)
        {
            foreach (ref double value in values.AsSpan(range.Item1..range.Item2))
                value = function(value);
        }

        if (count <= ValuesInTask)
            Evaluate(new(0, count));
        else
            Parallel.ForEach(Partitioner.Create(0, count, ValuesInTask), Evaluate);
        return values;
    }

    private static Func<double, double> FunctionOf(Law law, string name) => name switch
    {
        "pdf" => law.Pdf,
        "cdf" => law.Cdf,
        "sf" => law.UpperTail,
        "ppf" => chance => chance is >= 0 and <= 1 ? law.Quantile(chance) : double.NaN,
        "isf" => chance => chance is >= 0 and <= 1 ? law.UpperQuantile(chance) : double.NaN,
        "moment" => order => LawCommand.Moments(law).ElementAtOrDefault((int)order - 1),
        _ => throw new BadInputException($"--serve knows no function '{name}'."),
    };

    private static string ReadLine(Stream input)
    {
        var line = new System.Text.StringBuilder();
        for (int next; (next = input.ReadByte()) is not (-1 or '\n');)
            line.Append((char)next);
        return line.ToString();
    }
}
