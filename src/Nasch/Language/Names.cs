using static Nasch.Language.Expression;

namespace Nasch.Language;

/// <summary>The words of the language, and the check that a rule reads only names that it has.</summary>
internal sealed class Names
{
    public const string Speed = "v", Gap = "gap", Vmax = "vmax", P = "p", Lead = "lead_", Chance = "chance";

    private static readonly string[] Given = [Speed, Gap, Lead + Speed, Lead + Gap, Vmax, P];
    private static readonly string[] Functions = ["min", "max", "abs", Chance];

    private readonly List<string> known = [.. Given], constants = [Vmax], remembered = [Speed], writable = [Speed];
    private readonly HashSet<string> read = [];

    public static void Check(IReadOnlyList<Statement> statements)
    {
        var names = new Names();
        foreach (Statement statement in statements)
            names.Add(statement);
        foreach (Statement idle in statements.OfType<Statement.Assignment>()
            .Where(set => !names.read.Contains(set.Name) && !names.remembered.Contains(set.Name)))
        {
            // Python would take a misspelt v for a new variable, and the rule would quietly be another.
            if (Spelling.Suggest(idle.Name, names.remembered) is [_, ..] suggestion)
                throw new RuleTextException(idle.At, $"'{idle.Name}' is set and never read.{suggestion}");
        }

        if (!statements.Any(statement => statement.Name == Speed))
        {
            throw new RuleTextException(
                statements.Count > 0 ? statements[^1].At : new(1, 1),
                "the rule never sets v, the car's move. The shortest rule is v = min(gap, vmax).");
        }
    }

    private void Add(Statement statement)
    {
        switch (statement)
        {
            case Statement.Assignment assignment:
                Read(assignment.Value, known);
                if (!writable.Contains(statement.Name))
                    Declare(statement.At, statement.Name, writable);
                break;
            case Statement.State state:
                Read(state.Low, constants);
                Read(state.High, constants);
                Declare(state.At, state.Name, writable, remembered);
                Declare(state.At, Lead + state.Name);
                break;
            default:
                Declare(statement.At, statement.Name, constants);
                break;
        }
    }

    private void Declare(Place at, string name, params List<string>[] lists)
    {
        if (known.Contains(name) || Functions.Contains(name))
        {
            string owner = name is Vmax or P ? $"is set by --{name}"
                : constants.Contains(name) ? "is a parameter, which only --set changes"
                : writable.Contains(name) ? "is in use already"
                : "can only be read";
            throw new RuleTextException(at, $"'{name}' {owner}. Choose another name, such as 'my_{name}'.");
        }

        known.Add(name);
        Array.ForEach(lists, list => list.Add(name));
    }

    private void Read(Expression expression, List<string> allowed)
    {
        foreach (Expression part in expression.Parts())
        {
            if (part is Name name)
                read.Add(name.Text);
            string? fault = part switch
            {
                Name { Text: var text } when !allowed.Contains(text) => Unknown(text),
                Call { Function: Chance } when allowed == constants => "the range of a state cannot be left to chance.",
                Call call => Misuse(call),
                _ => null,
            };
            if (fault is not null)
                throw new RuleTextException(part.At, fault);
        }
    }

    private string Unknown(string name) =>
        known.Contains(name) ? $"the range of a state may use vmax and parameters, but not '{name}'."
        : Functions.Contains(name) ? $"'{name}' is a function. Write {name}(...)."
        : $"'{name}' is not known here.{SuggestionOrList(name, known, "names")}";

    private static string? Misuse(Call call) => (call.Function, call.Operands.Length) switch
    {
        ("+" or "-" or "*" or "if" or "and" or "or" or "not", _) => null,
        ("min" or "max", < 2) => $"{call.Function} takes two values or more.",
        ("abs" or Chance, not 1) => $"{call.Function} takes one value.",
        var (name, _) when Functions.Contains(name) => null,
        var (name, _) => $"'{name}' is not a function.{SuggestionOrList(name, Functions, "functions")}",
    };

    private static string SuggestionOrList(string name, IReadOnlyList<string> others, string kind) =>
        Spelling.Suggest(name, others) is [_, ..] suggestion
            ? suggestion
            : $" The {kind} are {string.Join(", ", others)}.";
}
