namespace Nasch.Tests.Language;

/// <summary>Rules that use all of the language, and end in lines that make them safe.</summary>
internal sealed class RandomRules(Random random)
{
    private readonly List<string> names =
        ["v", "vmax", "lead_v", "k", "a", "b", "lead_a", "lead_b", "min(gap, 12)", "min(lead_gap, 9)"];
    private bool isRich;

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

    /// <summary>With blocks, real numbers, the follower, kinds, and what the leader has worked out.</summary>
    public string NextRich()
    {
        names.AddRange(["back_v", "min(back_gap, 6)", "kind", "lead_kind", "length"]);
        isRich = true;
        string text = $"param k = 6 // 4\nparam q = p / 2\nstate a = 0..1\nstate b = -1..2\n{Lines()}";
        return text + $"a = not ({Value(1)})\nb = max(min({Value(1)}, 2), -1)\nw = min(abs({Value(2)}), vmax)\n" + Pick(
            "v = min(w, gap)", "w = min(w, gap + lead_gap)\nv = min(w, gap + lead_w)");
    }

    /// <summary>For a speed rule with the states a and b.</summary>
    public string NextOfLanes()
    {
        names.AddRange(["lane", "lanes", "kind", "length", "back_v", "min(back_gap, 6)"]);
        foreach (string side in (string[])["left", "right"])
        {
            names.AddRange([$"min({side}_gap, 7)", $"min({side}_back_gap, 5)",
                $"{side}_lead_v", $"{side}_back_v", $"{side}_back_vmax"]);
        }

        isRich = true;
        string Headway() => Pick("gap", "left_gap", "right_gap");
        return $"param k = 1\nparam q = p_change\n{Lines()}change = ({Value(2)} > {Value(1)}) - ({Value(1)} > 0)\n"
            + $"if {Headway()} {Pick("<", ">=", "==")} {Headway()}:\n  change = {Pick("-change", "1", "-1")}";
    }

    private string Lines()
    {
        string text = $"x = {Value(1)}\ny = 0.5\nif {Value(1)}:\n  x += {Value(1)}\n  y = q\n"
            + $"elif {Value(1)}:\n  x = {Value(1)}\n";
        names.AddRange(["x", Pick("x", "lead_x"), Pick("x", "(lead_y > 0.4)")]);
        return text;
    }

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];

    private string Value(int depth)
    {
        string Inner() => Value(depth - 1);
        string Sign() => Pick("<", "<=", ">", ">=", "==", "!=");
        return depth == 0 ? Pick([.. names, $"{random.Next(-3, 8)}"]) : random.Next(isRich ? 17 : 11) switch
        {
            0 => $"({Inner()} {Pick("+", "-")} {Inner()})",
            1 => $"({Value(0)} * {Pick("v", "a", "-2", "3", "lead_b")})",
            2 => $"{Pick("min", "max")}({Inner()}, {Inner()}, {Inner()})",
            3 => $"({Inner()} {Sign()} {Inner()})",
            4 => $"({Inner()} {Sign()} {Inner()} {Sign()} {Inner()})",
            5 => $"({Inner()} {Pick("and", "or")} {Inner()})",
            6 => $"({Inner()} if {Inner()} else {Inner()})",
            7 => $"chance({Pick("p", "1 - q", $"q if {Inner()} else p", "0.25 * min(v, 2) + p * a")})",
            8 => $"({Pick("gap", "lead_gap")} {Sign()} {Pick(isRich ? "v" : "lead_gap", "40", "2 * v + 1")})",
            9 => $"-abs({Inner()})",
            10 => Inner(),
            11 => $"({Inner()} {Pick("//", "%")} {Pick("2", "-3", "(v + 1)")})",
            12 => $"{Pick("floor", "ceil", "round", "int")}({Value(0)} {Pick("* 0.7", "/ 2", "** 2 / 9")})",
            13 => $"({Pick("gap", "gap / 1.8", "sqrt(2 * gap)", "9 / (gap + 1)", "lead_gap // 3")} "
                + $"{Sign()} {Pick("1.2 * v", "v", "2.5")})",
            14 => $"min({Pick("gap // 2", "floor(sqrt(3 * gap))", "round(4 * tanh(gap / 5))", "int(log(gap + 1))")}, "
                + $"{Pick("v + 1", "4")})",
            15 => $"[3, -1, k, 0][min(abs({Inner()}), 5) - 2]",
            _ => $"({Inner()} {Pick("in", "not in")} (1, {Value(0)}, 3))",
        };
    }
}
