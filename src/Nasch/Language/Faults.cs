using static Nasch.Language.Expression;

namespace Nasch.Language;

/// <summary>
/// What goes wrong while a rule runs, in the words of the interpreter and of the compiled code alike.
/// </summary>
internal static class Faults
{
    public static RuleTextException Of(Expression expression, double value = 0) => new(expression.At, expression switch
    {
        Variable variable => $"'{variable.Text}' can be read before any line has set it.",
        Shown shown => $"'{shown.Text}' can be read before any line has set it for the leader.",
        Entry => Words.Of($"this index can be {value:G6}, for which the list has no entry."),
        Call { Function: Names.Chance } =>
            Words.Of($"this probability can be {value:G6}. Keep it from 0 to 1, with min and max if need be."),
        Call { Function: "/" or "//" or "%" } => "this can divide by zero.",
        Call { Function: "sqrt" } => "this can take the root of a negative number.",
        Call { Function: "log" } => "this can take the logarithm of a number that is not positive.",
        Call { Function: "**" } => "this power can divide by zero, overflow or be complex.",
        _ => "this can overflow. Bound it first, as in min(gap, 100).",
    });

    /// <summary>For a result or a state that ends outside its range.</summary>
    public static RuleTextException OfResult(RuleText text, string name, double value, int low, int high)
    {
        string top = name == Names.Speed ? Names.Vmax : Words.Of($"{high}");
        string remedy = !double.IsInteger(value) ? "Round it with floor, ceil, round or int."
            : value < low ? Words.Of($"Did you mean to add {name} = max({name}, {low})?")
            : $"Did you mean to add {name} = min({name}, {top})?";
        return new(
            text.LastSet(name),
            Words.Of($"{name} can end as {value:G10}, and must be a whole number from {low} to {high}. {remedy}"));
    }
}
