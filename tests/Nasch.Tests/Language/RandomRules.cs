namespace Nasch.Tests.Language;

/// <summary>Rules that use all of the language, and end in lines that make them safe.</summary>
internal sealed class RandomRules(Random random)
{
    private readonly List<string> names =
        ["v", "vmax", "lead_v", "k", "a", "b", "lead_a", "lead_b", "min(gap, 12)", "min(lead_gap, 9)"];

    public string Next()
    {
        string text =
            $"param k = {random.Next(-2, 4)}\nparam q = 0.3\nstate a = 0..1\nstate b = -1..{random.Next(5)}\n";
        for (int line = 0; line < random.Next(1, 4); line++)
        {
            text += $"x{line} = {Value(2)}\n";
            names.Add($"x{line}");
        }

        // The leader of the second ending moves at least its own min(lead_gap, 1).
        return text + $"a = not ({Value(2)})\nb = max(min({Value(2)}, 0), -1)\n" + Pick(
            $"v = min(abs({Value(2)}), vmax, gap)",
            $"v = min(max({Value(2)}, 1), vmax, gap + min(lead_gap, 1))");
    }

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];

    private string Value(int depth)
    {
        string Inner() => Value(depth - 1);
        string Sign() => Pick("<", "<=", ">", ">=", "==", "!=");
        return depth == 0 ? Pick([.. names, $"{random.Next(-3, 8)}"]) : random.Next(11) switch
        {
            0 => $"({Inner()} {Pick("+", "-")} {Inner()})",
            1 => $"({Value(0)} * {Pick("v", "a", "-2", "3", "lead_b")})",
            2 => $"{Pick("min", "max")}({Inner()}, {Inner()}, {Inner()})",
            3 => $"({Inner()} {Sign()} {Inner()})",
            4 => $"({Inner()} {Sign()} {Inner()} {Sign()} {Inner()})",
            5 => $"({Inner()} {Pick("and", "or")} {Inner()})",
            6 => $"({Inner()} if {Inner()} else {Inner()})",
            7 => $"chance({Pick("p", "1 - q", $"q if {Inner()} else p", "0.25 * min(v, 2) + p * a")})",
            8 => $"({Pick("gap", "lead_gap")} {Sign()} {Pick("lead_gap", "40", "2 * v + 1")})",
            9 => $"-abs({Inner()})",
            _ => Inner(),
        };
    }
}
