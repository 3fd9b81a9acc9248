using Nasch.Results;
using Nasch.Studies;

namespace Nasch.Commands.Terminal;

/// <summary>The terminal's account of two densities.</summary>
internal static class ModeTables
{
    public static void Print(TextWriter output, PointResult point, TwoDensityResult found)
    {
        string[] header = found.Exact is null ? ["", "measured"] : ["", "measured", "exact"];
        TextTable.Print(output, header, found.Measured.Named().Zip(
            (found.Exact ?? found.Measured).Named(),
            (measured, exact) => new[] { measured.Name, $"{measured.Value}", $"{exact.Value}" }[..header.Length]));
        output.WriteLine(string.Join("\n  ", found.Findings));
        foreach ((int index, ModeResult mode) in point.Modes.Index())
        {
            if (mode.Dynamics is not { } dynamics)
                continue;

            output.WriteLine(Words.Of($"Mode {index + 1}, {mode.ClassName}:"));
            if (mode.HasLaw)
                ResultTables.PrintTimes(output, dynamics);
            else
                output.WriteLine($"  {mode.Exponents}");
            if (mode.Stable is not null)
                output.WriteLine($"  {ModeResult.StableCaution}");
            ResultTables.PrintVerdict(output, dynamics);
        }

        if (point.Forecast is { } forecast)
            output.WriteLine(forecast);
    }
}
