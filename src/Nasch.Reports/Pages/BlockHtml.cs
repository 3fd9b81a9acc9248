using System.Diagnostics;
using static Nasch.Reports.Pages.Html;

namespace Nasch.Reports.Pages;

internal static class BlockHtml
{
    /// <summary>The markup of any block but a figure.</summary>
    public static string Render(Block block) => block switch
    {
        Heading heading => Words.Of($"<h{heading.Level}>{Typeset(heading.Text)}</h{heading.Level}>"),
        Paragraph paragraph => $"<p>{Typeset(paragraph.Text)}</p>",
        Code code => $"<pre><code>{Literal(code.Text)}</code></pre>",
        Notice notice => Render(notice),
        Table table => Render(table),
        _ => throw new UnreachableException(),
    };

    private static string Render(Notice notice)
    {
        string items = string.Concat(notice.Items.Select(item => $"<li>{Literal(item)}</li>"));
        return $"<section class=\"notice {notice.Tone.ToString().ToLowerInvariant()}\">"
            + $"<p class=\"title\">{Literal(notice.Title)}</p>"
            + (notice.Lead is null ? "" : $"<p class=\"lead\">{Literal(notice.Lead)}</p>")
            + (items.Length == 0 ? "" : $"<ul>{items}</ul>")
            + "</section>";
    }

    private static string Render(Table table)
    {
        string header = string.Concat(table.Header.Select(cell => $"<th scope=\"col\">{Typeset(cell)}</th>"));
        string Row(IReadOnlyList<string> cells) => $"<tr><th scope=\"row\">{Typeset(cells[0])}</th>"
            + string.Concat(cells.Take(1..table.Header.Count).Select(cell => $"<td>{Typeset(cell)}</td>"))
            + "</tr>\n";
        string body = string.Concat(table.Rows.Select(Row));
        string footer = table.Footer is null ? "" : $"<tbody class=\"footer\">{Row(table.Footer)}</tbody>";
        return $"<div class=\"table\" tabindex=\"0\"><table><thead><tr>{header}</tr></thead>\n"
            + $"<tbody>{body}</tbody>{footer}</table></div>";
    }
}
