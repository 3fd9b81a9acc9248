using Nasch.Runs.Input;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Nasch.Runs.Jobs;

/// <summary>One setting of a TOML file.</summary>
/// <param name="Table">The table that holds it, or "" at the top.</param>
/// <param name="Key">The key as it is spelt there.</param>
/// <param name="Text">The value as a flag would give it: a list has commas between its items.</param>
/// <param name="Line">Counted from 1.</param>
internal sealed record TomlEntry(string Table, string Key, string Text, int Line);

/// <summary>Flattens a TOML file. It reads the syntax tree, which keeps every key and its line.</summary>
internal sealed class TomlEntries(string path)
{
    public IEnumerable<TomlEntry> Parse(string text)
    {
        DocumentSyntax document = Syntax(text);
        RequireSingleHeadings(document);
        if (document.Diagnostics.FirstOrDefault(found => found.Kind == DiagnosticMessageKind.Error) is { } error)
        {
            string[] lines = text.Split('\n');
            int line = Math.Clamp(error.Span.Start.Line, 0, lines.Length - 1);
            throw InputFile.Fault(
                path,
                line + 1,
                $"{InputFile.Quote(lines[line].Trim())} is not valid TOML "
                + $"({InputFile.Printable(error.Message).TrimEnd('.')}).{Advice(lines[line])}");
        }

        return document.KeyValues.SelectMany(pair => Flatten([], pair)).Concat(document.Tables.SelectMany(Flatten));
    }

    private DocumentSyntax Syntax(string text)
    {
        try
        {
            return SyntaxParser.Parse(text, path, validate: true);
        }
        catch (TomlException failure)
        {
            throw InputFile.Fault(path, $"is not valid TOML ({failure.Message.Split(". ")[0]}).");
        }
    }

    // TOML's own check would take [model] and [Model] for two tables.
    private void RequireSingleHeadings(DocumentSyntax document)
    {
        Dictionary<string, int> lines = [];
        foreach (TableSyntax table in document.Tables.OfType<TableSyntax>().Where(table => table.Name is not null))
        {
            string name = Spelling.Fold(string.Join('.', Parts(table.Name!)));
            if (!lines.TryAdd(name, LineOf(table.Name!)))
            {
                throw InputFile.Fault(
                    path,
                    LineOf(table.Name!),
                    $"the table {InputFile.Quote(name)} already began on line {lines[name]}. Put all its keys there.");
            }
        }
    }

    private static string Advice(string line) => line.Split('#')[0].Split('=', 2, StringSplitOptions.TrimEntries) switch
    {
        _ when line.Contains('\u00A0', StringComparison.Ordinal) => " Replace its no-break spaces with plain ones.",
        [_, var value] when value.AsSpan().ContainsAny("“”„‘’") => " Use straight quotes.",
        [_, ['"', ..] value] when value.Contains('\\', StringComparison.Ordinal) =>
            " Put text with backslashes in single quotes.",
        [_, [not ('"' or '\'' or '['), ..] value] when value.Contains(',', StringComparison.Ordinal) =>
            " A number takes a decimal point, and a list takes brackets: [0.1, 0.2].",
        [_, var value] when value.TrimStart('[', ' ') is [>= '0' and <= '9', ..] && value.AsSpan().Contains('/') =>
            " Put a fraction in quotes: \"2/3\".",
        [_, [>= '1' and <= '9', ..] value] when ulong.TryParse(NumberLiteral.Plain(value), out ulong whole)
            && whole > long.MaxValue => " Put a whole number of 2^63 or more in quotes.",
        [_, [not ('"' or '\'' or '['), ..]] => " Write numbers like 0.25 or 1e6, and put words and ranges in quotes.",
        _ => "",
    };

    private IEnumerable<TomlEntry> Flatten(TableSyntaxBase table) => table is TableArraySyntax
        ? throw InputFile.Fault(path, LineOf(table), "a table takes single brackets; to sweep, give a key a list.")
        : table.Items.SelectMany(pair => Flatten(Parts(table.Name!), pair));

    private IEnumerable<TomlEntry> Flatten(string[] table, KeyValueSyntax pair)
    {
        string[] parts = [.. table, .. Parts(pair.Key!)];
        int line = LineOf(pair.Key!);
        return pair.Value switch
        {
            InlineTableSyntax inner => inner.Items.SelectMany(item => Flatten(parts, item.KeyValue!)),
            ArraySyntax list => [Entry(
                JobKeys.All.FirstOrDefault(key => key.Name == Spelling.Fold(parts[^1])) is { Repeats: true } key
                    ? key.Join(list.Items.Select(item => Scalar(item.Value)))
                    : string.Join(',', list.Items.Select(item => Item(item.Value))))],
            var value => [Entry(Scalar(value))],
        };

        TomlEntry Entry(string text) => new(string.Join('.', parts[..^1]), parts[^1], text, line);

        // A comma inside an item would split it in two.
        string Item(ValueSyntax? value) => Scalar(value) is var item && !item.Contains(',', StringComparison.Ordinal)
            ? item
            : throw InputFile.Fault(path, line, $"the list item {InputFile.Quote(item)} holds a comma.");

        string Scalar(ValueSyntax? value) => value switch
        {
            StringValueSyntax words => words.Value ?? "",

            // The parser's own value wraps round at 2^63.
            IntegerValueSyntax whole => NumberLiteral.Plain(whole.Token!.Text!).TrimStart('+'),
            FloatValueSyntax real => real.Token!.Text!,
            DateTimeValueSyntax date => date.Token!.Text!,
            BooleanValueSyntax truth => truth.Value ? "true" : "false",
            _ => throw InputFile.Fault(path, line, $"{InputFile.Quote(parts[^1])} takes a value or a flat list."),
        };
    }

    private static string[] Parts(KeySyntax key) => [Name(key.Key), .. key.DotKeys.Select(part => Name(part.Key))];

    private static string Name(BareKeyOrStringValueSyntax? key) =>
        (key is BareKeySyntax bare ? bare.Key?.Text : (key as StringValueSyntax)?.Value) ?? "";

    private static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;
}
