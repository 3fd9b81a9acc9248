using System.Net;
using Nasch.Reports.Typography;

namespace Nasch.Reports.Pages;

/// <summary>The two ways in which text enters a page. Both escape it.</summary>
internal static class Html
{
    public static string Literal(string text) => WebUtility.HtmlEncode(text);

    public static string Typeset(string notation) => string.Concat(Notation.Parse(notation).Select(run =>
    {
        string text = run.Italic ? $"<i>{Literal(run.Text)}</i>" : Literal(run.Text);
        return run.Script switch
        {
            Script.Sub => $"<sub>{text}</sub>",
            Script.Super => $"<sup>{text}</sup>",
            _ => text,
        };
    }));
}
