using Nasch.Language;
using Nasch.Models;
using Nasch.Studies;

namespace Nasch.Tests.Language;

public class RuleTextTests
{
    private static readonly Dice Unused = new(0);

    // The values are those that Python gives, with v = 2 and gap = 7.
    [Theory]
    [InlineData("1 + 2 * 3 - 4 - 1", 2)]
    [InlineData("- -2 * -3 + +1_0", 4)]
    [InlineData("1 < v < 3", 1)]
    [InlineData("3 > 2 > 1", 1)]
    [InlineData("(3 > 2) > 1", 0)]
    [InlineData("not 1 == 2", 1)]
    [InlineData("not not gap", 1)]
    [InlineData("0 or gap and v", 2)]
    [InlineData("gap or v and 0", 7)]
    [InlineData("1 if 0 else 2 if 0 else 3", 3)]
    [InlineData("1 + 1 if v > 5 else 4 + 1", 5)]
    [InlineData("max(-1, min(9, gap, 8),\n abs(v - 5))", 7)]
    [InlineData("True + True + False", 2)]
    [InlineData("0.5 * v + (p < .3) + 2e0", 4)]
    [InlineData("chance(1) + chance(0) + (1 or chance(7))", 2)]
    [InlineData("min(gap, 1,) + max(\n  0,\n  v,\n) + chance(1,)", 4)]
    [InlineData("(0.000_1 == 1e-4) + (.2_5 == p) + (1_0.e0_1 == 100)", 3)]
    [InlineData("0x_F - 0o10 - 0B11", 4)]
    [InlineData("7 // 2 + -7 // 2 + -7 % 3 + 7 % -3 + 7.5 // 2", 2)]
    [InlineData("2 ** 3 ** 0 - -v ** 2 + 4 ** -0.5 * 2", 7)]
    [InlineData("round(2.5) + round(3.5) + int(-0.9) + ceil(0.1) + floor(-0.1)", 6)]
    [InlineData("(1 // 0.1) * (v in (1, 2)) * (gap not in [8])", 9)]
    [InlineData("[[1, 2, 3], [4, 5, vmax]][-1][v] - (5, 6)[gap > 1]", 3)]
    [InlineData("sqrt(gap + v) + log(8, 2) + (exp(0) == 1) + (tanh(30) == 1)", 8)]
    [InlineData("0\nif gap < 3:\n  v = 1\nelif v: pass\nelse:\n  if p: v = 4; v //= 2\n  v **= 3", 8)]
    [InlineData("0\n  floor = 1\n   in = 2; elif = 3; kind = 1; lead_in = 1\n"
        + "v = floor + in + elif + kind + lead_in", 8)]
    public void Evaluate_AnExpression_IsAsInPython(string expression, int value) =>
        Assert.Equal(value, Move(Rule.FromText($"v = {expression}"), 9, new() { Speed = 2, Gap = 7 }));

    [Fact]
    public void PortableFunctions_AreThoseOfTheSystemToTheLastPlace()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 3000; trial++)
        {
            double x =
                Math.ScaleB(random.NextDouble() - 0.5, random.Next(-40, 11)), y = (20 * random.NextDouble()) - 10;
            static void Near(double expected, double found) =>
                Assert.Equal(expected, found, 7e-16 * Math.Abs(expected));
            Near(Math.Exp(x), PortableMath.Exp(x));
            Near(Math.Tanh(x), PortableMath.Tanh(x));
            Near(Math.Log(Math.Abs(x)), PortableMath.Log(Math.Abs(x)));
            Near(Math.Pow(Math.Abs(x), y), PortableMath.Pow(Math.Abs(x), y));
        }

        Assert.Equal(
            (1000.0, -243.0, 3.0), (PortableMath.Pow(10, 3), PortableMath.Pow(-3, 5), PortableMath.Pow(9, 0.5)));
    }

    [Fact]
    public void Rules_ThatDifferInTheirBlocksAlone_AreDifferent()
    {
        Rule inside = Rule.FromText("v = 0\nif gap:\n  x = 1\n  v = 1");
        Assert.NotEqual(inside, Rule.FromText("v = 0\nif gap:\n  x = 1\nv = 1"));
        Assert.Equal(inside, Rule.FromText("v = 0\nif gap: x = 1; v = 1"));
    }

    [Theory]
    [InlineData("", 1, 1, "never sets v")]
    [InlineData("# a comment\r\nv = min(gpa, 1)", 2, 9, "Did you mean 'gap'?")]
    [InlineData("v = min(speed, 1)", 1, 9, "The names are v, gap")]
    [InlineData("v = mni(gap, 1)", 1, 5, "Did you mean 'min'?")]
    [InlineData("v = min(gap)", 1, 5, "two values")]
    [InlineData("v = min", 1, 5, "is a function")]
    [InlineData("v = 0\nV = 1", 2, 1, "Did you mean 'v'?")]
    [InlineData("state light = 0..1\nv = 0\nligth = 1", 3, 1, "Did you mean 'light'?")]
    [InlineData("gap = 1", 1, 1, "can only be read")]
    [InlineData("param p = 0.5", 1, 7, "--p")]
    [InlineData("param k = 1\nk = 2", 2, 1, "--set")]
    [InlineData("parm k = 1", 1, 6, "Did you mean 'param'?")]
    [InlineData("state s = 1", 1, 12, "0..1")]
    [InlineData("state s = 0..v\nv = 0", 1, 14, "vmax and parameters")]
    [InlineData("state s = 1..0\nv = 0", 1, 7, "rising order")]
    [InlineData("state s = 0..256\nv = 0", 1, 7, "9 bits")]
    [InlineData("import os", 1, 8, "needs no import")]
    [InlineData("v = 1 if gap = 1 else 0", 1, 14, "'=='")]
    [InlineData("v = gap && 1", 1, 9, "'and'")]
    [InlineData("v = min(gap,, 1)", 1, 13, "a value")]
    [InlineData("v = min(,)", 1, 9, "a value")]
    [InlineData("v = 0.1_", 1, 8, "an operator")]
    [InlineData("v = min(gap, 1\nv = 0", 1, 8, "never closed")]
    [InlineData("v = 0)", 1, 6, "never opened")]
    [InlineData("v = 1 +", 1, 8, "a value is missing")]
    [InlineData("v = 2 gap", 1, 7, "an operator")]
    [InlineData("v = min(v, gap) - 1", 1, 1, "can end as -1")]
    [InlineData("v = min(v, gap)\nv *= 0.5", 2, 1, "can end as 0.5")]
    [InlineData("state s = 0..2\nv = 0; s += 1", 2, 8, "s can end as 3")]
    [InlineData("v = min(v + 1, vmax)", 1, 1, "into its leader")]
    [InlineData("v = 3 if lead_gap == 123456 else 0", 1, 1, "lead_gap = 123456")]
    [InlineData("v = 1e999", 1, 5, "too large")]
    [InlineData("v = chance(0.01 * gap)", 1, 5, "this probability can be")]
    [InlineData("v = 1 < gap / v", 1, 13, "divide by zero. It happens at v = 0")]
    [InlineData("v = 0 > sqrt(gap - 2)", 1, 9, "negative number")]
    [InlineData("v = 0 > log(gap)", 1, 9, "not positive")]
    [InlineData("v = 0 > exp(gap)", 1, 9, "overflow")]
    [InlineData("v = [0, 0, 0][v]", 1, 15, "index can be 3")]
    [InlineData("x = v / 1\nv = [0, 0, 0, 0][x]", 2, 18, "no real number")]
    [InlineData("v = [v, 0][0]", 1, 6, "not 'v'")]
    [InlineData("if v: x = 0\nv = x", 2, 5, "before any line has set it")]
    [InlineData("if gap > 1\n  v = 1", 1, 1, "ends in a colon")]
    [InlineData("if gap:\nv = 1", 1, 1, "indented")]
    [InlineData("if gap:\n    v = 1\n  v = 0", 3, 3, "indented as no block")]
    [InlineData("v = 0\nelse:\n  v = 0", 2, 1, "no 'if'")]
    [InlineData("if gap:\n  w = 0\n  v = lead_w", 3, 7, "earlier statement")]
    [InlineData("v = left_gap", 1, 5, "lane rule")]
    [InlineData("w = min(v + 1, vmax)\nv = min(w, gap + lead_w)", 2, 1, "into its leader")]
    public void Rule_WithAFault_IsRefusedAtItsPlace(string text, int line, int column, string advice)
    {
        RuleTextException fault = FaultOf(text);
        Assert.Contains(advice, fault.Cause, StringComparison.Ordinal);
        Assert.Equal(new(line, column), fault.At);
    }

    [Theory]
    [InlineData("v = min(v + 1, vmax, gap); vel = max(v - 1, 0) if chance(p) else v", "'vel' is set and never")]
    [InlineData("x = 1\nv = min(x, gap)\nx = x + 1", "line 3 of the rule, 'x' is set and never read")]
    [InlineData("v = min(v + 1, vmax)\nv = min(gap, vmax)", "line 2 sets it again")]
    [InlineData("param margin = +1\nv = min(gap, vmax)", "'margin' is declared and never read")]
    [InlineData("state light = 0..1\nv = min(gap, vmax)\nlight = v < 1", "'light' is declared and never read")]
    public void Rule_WithAStatementThatHasNoEffect_WarnsOfIt(string text, string warning)
    {
        var job = new Job { Study = StudyKind.Simulate, Length = 100, Relax = 0, Steps = 10, Realisations = 2 };
        PointResult point = Studies.Runs.One(job, new() { Rule = Rule.FromText(text) });
        Assert.Single(point.Model.RuleWarnings);
        Assert.Contains(warning, point.Warnings[0], StringComparison.Ordinal);
    }

    [Fact]
    public void Rules_WhoseEveryStatementCounts_HaveNoWarning() => Assert.All(
        Gallery.Names.Select(name => Gallery.Find(name).Text)
            .Append(new("param top = 2\nstate s = 0..top\nv = min(lead_s, gap, vmax)\ns = 1")),
        text => Assert.Empty(text.Warnings));

    [Fact]
    public void Rule_PastALimit_IsRefused()
    {
        static string Times(int count, string text) => string.Concat(Enumerable.Repeat(text, count));
        (string Text, string Limit)[] rules =
        [
            (Times(9000, "v = 0\n"), "characters"),
            ($"v = {Times(5000, "(")}0{Times(5000, ")")}", "nested"),
            ($"v = {Times(5000, "-")}0", "words and signs"),
        ];
        Assert.All(rules, rule => Assert.Contains(rule.Limit, FaultOf(rule.Text).Cause, StringComparison.Ordinal));
        Assert.Null(FaultOf($"v = {Times(396, "not ")}0"));
    }

    [Theory]
    [InlineData("x = 0", "x += chance(p)", 40, "chances")]
    [InlineData("x = gap", "x = x + lead_gap", 400, "gates")]
    [InlineData("x = p * v", "x = x + p * lead_v", 400, "cases")]
    [InlineData("x = 0", "x = gap % 3 + x", 1, "values")]
    public void Rule_TooLargeForGates_RunsCarByCarWithANote(string first, string line, int times, string limit)
    {
        string text = string.Join('\n', [first, .. Enumerable.Repeat(line, times), "v = min(gap, x > 1)"]);
        var job = new Job { Study = StudyKind.Simulate, Length = 100, Relax = 0, Steps = 10, Realisations = 2 };
        PointResult point = Studies.Runs.One(job, new() { Rule = Rule.FromText(text) });
        Assert.Contains(limit, Assert.Single(point.Model.RuleWarnings), StringComparison.Ordinal);
        Assert.True(point.Hydro.Flow.IsKnown);
    }

    [Fact]
    public void Rule_WithBrakingDistancesAtAHighSpeed_SeesAsFarAsTheLongest()
    {
        var model = new Model { Vmax = 30 };
        Rule rule = Rule.FromText("v = min(gap, vmax, v + 1 if v * v <= 2 * gap + lead_v * lead_v else max(v - 2, 0))");
        Assert.Equal(30 * 30 / 2, rule.Sliced(model).Sight);
    }

    [Fact]
    public void Proof_OfRandomRulesThatCountOnTheirLeader_AgreesWithTryingEverySituation()
    {
        var random = new Random(2);
        var model = new Model { Vmax = 2 };
        int refused = 0;
        for (int trial = 0; trial < 40; trial++)
        {
            string Any() => random.GetItems(["0", "1", "v", "lead_v", "v + 1", "lead_v + 1", "2"], 1)[0];
            string text = $"v = min({Any()}, vmax, gap + max(min({Any()}, lead_gap) - {Any()}, 0))";
            Rule rule = ((TextRule)Rule.FromText(text)).WithoutProof();
            bool Collides(int code)
            {
                // Speeds up to 2, and gaps up to 3, beyond which no such rule sees.
                int[] n = [.. Enumerable.Range(0, 6).Select(at => Math.Min((code >> (2 * at)) & 3, 2 + (at % 2)))];
                int MoveOf(int at) => Move(
                    rule, 2, new() { Speed = n[at], Gap = n[at + 1], LeaderSpeed = n[at + 2], LeaderGap = n[at + 3] });
                return MoveOf(0) > n[1] + MoveOf(2);
            }

            bool isRefused = Record.Exception(() => Rule.FromText(text).Sliced(model)) is RuleTextException;
            Assert.True(isRefused == Enumerable.Range(0, 4096).Any(Collides), text);
            refused += isRefused ? 1 : 0;
        }

        Assert.InRange(refused, 1, 39);
    }

    [Fact]
    public void Study_OfARuleThatIsNotSafe_IsAnInvalidJob()
    {
        var job = new Job { Models = [new() { Rule = Rule.FromText("v = min(v + 1, vmax)") }] };
        Assert.Equal(
            "model", Assert.Throws<InvalidJobException>(() => Studies.Runs.One(job, job.Models[0])).Key);
    }

    [Fact]
    public void Rule_WithAnyDamage_IsReadOrRefusedWithAPlaceInIt()
    {
        var random = new Random(1);
        string[] pieces = ["(", ")", ",", " if ", " else ", "=", "..", ".", "-", "\n", "#", "\\", "\0",
            "😀", "\uD800", "1e", "_", "9", " gap", "state ", " not ", "*"];
        int read = 0;
        for (int trial = 0; trial < 800; trial++)
        {
            string text = Gallery.Find(Gallery.Names[trial % Gallery.Names.Count]).Text.Bare;
            for (int edits = random.Next(1, 3); edits > 0; edits--)
            {
                int at = random.Next(text.Length - 4);
                text = text.Remove(at, random.Next(4))
                    .Insert(at, random.Next(3) == 0 ? "" : random.GetItems(pieces, 1)[0]);
            }

            if (FaultOf(text) is { At: var place })
                Assert.InRange(place.Column, 1, text.Split('\n')[place.Line - 1].Length + 1);
            else
                read++;
        }

        Assert.InRange(read, 20, 500);
    }

    [Fact]
    public void Rules_ThatDifferInCommentsAndLayoutAlone_AreEqual()
    {
        Rule rule =
            Rule.FromText("v=min(v+1,vmax);v=min(v,\n  gap)\r\n\r\n\tv = max(v-1,0) if chance(p) \\\n else v # ü");
        Assert.Equal(Gallery.Find("nasch-text"), rule);
        Assert.Equal("nasch-text", rule.Name);
        Assert.NotEqual(Gallery.Find("takayasu"), Gallery.Find("takayasu").With("pt", 0.4));
    }

    private static int Move(Rule rule, int vmax, Car car) =>
        ((TextRule)rule).WithoutProof().NextSpeed(car, new() { Vmax = vmax }, Unused);

    private static RuleTextException FaultOf(string text)
    {
        try
        {
            ((TextRule)Rule.FromText(text)).Prove(new Model());
            return null;
        }
        catch (RuleTextException fault)
        {
            return fault;
        }
    }
}
