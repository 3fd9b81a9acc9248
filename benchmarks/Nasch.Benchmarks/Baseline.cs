using System.Globalization;
using Nasch.Models;

namespace Nasch.Benchmarks;

/// <summary>The paper's method in C++, built for this processor.</summary>
internal sealed class Baseline : IDisposable
{
    private const double UpdatesTimed = 1.5e8;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("nasch-baseline-");

    public Baseline() =>
        Child.Run("g++", ["-O3", "-march=native", "-o", Program, Path.Combine(AppContext.BaseDirectory, "plain.cpp")]);

    private string Program => Path.Combine(folder.FullName, "plain");

    public double UpdatesPerSecond(Model model, int length)
    {
        long steps = (long)(UpdatesTimed / model.CarsPerLane(length) / model.Lanes / model.Lanes);
        string arguments = Words.Of(
            $"{model.Lanes} {length} {model.Density} {model.Vmax} {model.P} {model.PChange} {steps / 2} {steps}");
        return double.Parse(
            Child.Run(Program, arguments.Split(' ')).Output.Split(' ')[^1],
            CultureInfo.InvariantCulture);
    }

    public void Dispose() => folder.Delete(recursive: true);
}
