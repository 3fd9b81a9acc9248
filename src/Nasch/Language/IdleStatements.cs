namespace Nasch.Language;

/// <summary>The statements whose values nothing reads. Python would run them, but they are rarely meant.</summary>
internal static class IdleStatements
{
    /// <summary>A sentence for each, with its line.</summary>
    public static IEnumerable<string> Warnings(Statement[] statements, string result)
    {
        Statement[] all = [.. statements.SelectMany(statement => statement.Parts())];
        string[] results = [result, .. all.OfType<Statement.State>().Select(state => state.Name)];
        HashSet<string>[] read = Array.ConvertAll(all, Reads);
        HashSet<Statement> certain = new(statements, ReferenceEqualityComparer.Instance);
        string rule = result == Names.Speed ? "rule" : "lane rule";
        return from place in Enumerable.Range(0, all.Length)
               let problem = all[place] switch
               {
                   Statement.Assignment set => OfAssignment(set.Name, place),
                   Statement.Parameter parameter => OfDeclared(parameter.Name),
                   Statement.State state => OfDeclared(state.Name),
                   _ => null,
               }
               where problem is not null
               select Words.Of($"In line {all[place].At.Line} of the {rule}, {problem}");

        string? OfDeclared(string name) => read.Any(names => names.Contains(name) || names.Contains(Names.Lead + name))
            ? null
            : $"'{name}' is declared and never read, so it has no effect.";

        string? OfAssignment(string name, int place)
        {
            for (int later = place + 1; later < all.Length; later++)
            {
                if (read[later].Contains(name) || (read[later].Contains(Names.Lead + name) && !results.Contains(name)))
                    return null;
                if (all[later] is Statement.Assignment again && again.Name == name && certain.Contains(again))
                {
                    return Words.Of(
                        $"'{name}' is set to no effect: line {again.At.Line} sets it again before it is read.");
                }
            }

            return results.Contains(name)
                ? null
                : $"'{name}' is set and never read, so it has no effect. What counts is the last {result}.";
        }
    }

    private static HashSet<string> Reads(Statement statement) =>
        [.. statement.Expressions.SelectMany(one => one.Parts()).OfType<Expression.Name>().Select(name => name.Text)];
}
