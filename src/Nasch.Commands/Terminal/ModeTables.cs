using Nasch.Results;
using Nasch.Studies;

namespace Nasch.Commands.Terminal;

/// <summary>The terminal's account of two densities.</summary>
internal static class ModeTables
{
    public static void Print(TextWriter output, TwoModes both)
    {
        string[] header = both.Stationary.Exact is null ? ["", "measured"] : ["", "measured", "exact"];
        TextTable.Print(output, header, both.Rows(value => $"{value}", value => $"{value}"));
        output.WriteLine(string.Join("\n  ", both.Stationary.Findings));
        foreach ((int index, ModeResult mode) in both.Modes.Index())
        {
            if (mode.Dynamics?.Kpz is not { } dynamics)
                continue;

            output.WriteLine(Words.Of($"Mode {index + 1}, {mode.ClassName}:"));
            if (mode.HasLaw)
                KpzTables.PrintTimes(output, dynamics);
            else
                output.WriteLine($"  {mode.Exponents}");
            if (mode.Stable is not null)
                output.WriteLine($"  {ModeResult.StableCaution}");
            KpzTables.PrintFindings(output, dynamics);
        }
    }
}
