using Nasch.Results;
using Nasch.Studies;
using Nasch.Theory;

namespace Nasch.Commands.Terminal;

/// <summary>The terminal's account of one density against its laws.</summary>
internal static class KpzTables
{
    public static void PrintTimes(TextWriter output, KpzResult kpz)
    {
        (LimitLaws law, Limits limits, bool stationary) = (kpz.Laws, kpz.Limits, kpz.Structure.Count > 0);
        string[] Row(CurrentResult current, int i) =>
        [
            $"{current.Time}", $"{(stationary ? kpz.Structure[i].Distance : current.MeanShift)}",
            $"{current.Variance}", $"{current.Skewness}", $"{current.Distance}",
            i == 0 ? "" : $"{kpz.Z.Between[i - 1]}",
        ];
        List<string[]> rows = [.. kpz.Current.Select(Row)];
        if (kpz.Approach is not null)
            rows.Add(["∞ (fit)", "", $"{limits.Variance}", $"{limits.Skewness}", "", $"{limits.Z}"]);
        string name = law == LimitLaws.Diffusive ? "diffusion" : "KPZ";
        string[] moments = [Words.Of($"{law.Variance:F3}"), Words.Of($"{law.Skewness:F3}")];
        rows.Add([name, "0", .. moments, "0", Words.Of($"{law.Z}")]);
        string[] header = ["t", stationary ? "S distance" : "mean shift", "var χ", "skew χ", "χ distance", "z"];
        TextTable.Print(output, header, rows);
    }

    public static void PrintFindings(TextWriter output, KpzResult kpz)
    {
        if (kpz.Lanes is [var first, ..])
        {
            output.WriteLine(
                kpz.LanesMeetAt is { } met ? $"On-lane and cross-lane S meet at t = {met}."
                : double.IsNaN(first.NoiseGap) ? "One realisation cannot tell when the lanes meet."
                : "On-lane and cross-lane S do not meet early.");
        }

        if (kpz.Covariance is [.., var last])
            output.WriteLine(last.Sentence);
        if (kpz.Verdict is { } verdict)
            output.WriteLine($"Verdict: {Words.Name(verdict)}. {string.Join($"{output.NewLine}  ", kpz.Reasons)}");
    }
}
