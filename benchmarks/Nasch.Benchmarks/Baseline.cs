using System.Globalization;
using Nasch.Models;

namespace Nasch.Benchmarks;

/// <summary>A plain method in C++, by default the paper's, built for this processor.</summary>
internal sealed class Baseline : IDisposable
{
    private const double UpdatesTimed = 1.5e8;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("nasch-baseline-");

    public Baseline(string source = "plain.cpp") =>
        Child.Run("g++", ["-O3", "-march=native", "-o", Program, Path.Combine(AppContext.BaseDirectory, source)]);

    private string Program => Path.Combine(folder.FullName, "plain");

    public double UpdatesPerSecond(Model model, int length)
    {
        long steps = (long)(UpdatesTimed / model.CarsPerLane(length) / model.Lanes / model.Lanes);
        return Run(Words.Of(
            $"{model.Lanes} {length} {model.Density} {model.Vmax} {model.P} {model.PChange} {steps / 2} {steps}"));
    }

    /// <summary>The speed that it prints last.</summary>
    public double Run(string arguments) =>
        double.Parse(Child.Run(Program, arguments.Split(' ')).Output.Split(' ')[^1], CultureInfo.InvariantCulture);

    /// <summary>Gives the path of a file of numbers for it to read.</summary>
    public string Write(string name, IEnumerable<double> numbers)
    {
        string path = Path.Combine(folder.FullName, name);
        File.WriteAllLines(path, numbers.Select(number => Words.Of($"{number}")));
        return path;
    }

    public void Dispose() => folder.Delete(recursive: true);
}
