using System.Text.RegularExpressions;
using SkiaSharp;

namespace Nasch.Reports.Rendering;

/// <summary>Makes Skia's SVG scalable, small and repeatable.</summary>
internal static partial class SvgText
{
    public static string Tidy(string svg, SKSize size)
    {
        string root = """<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" """
            + Words.Of($"""width="{size.Width / Sizes.Inch}in" height="{size.Height / Sizes.Inch}in" """)
            + Words.Of($"""viewBox="0 0 {size.Width} {size.Height}">""");
        svg = Root().Replace(svg, root, count: 1);
        svg = PathData().Replace(svg, path => SurplusDigits().Replace(path.Value, ""));

        // Skia repeats the clip for every shape, and names it from a counter that the whole process shares.
        Dictionary<string, string> names = [];
        return Clip().Replace(svg, clip =>
        {
            string shape = clip.Groups["shape"].Value;
            string definition = names.TryAdd(shape, Words.Of($"clip{names.Count}"))
                ? $"<clipPath id=\"{names[shape]}\">{shape}</clipPath>"
                : "";
            return $"{definition}<g clip-path=\"url(#{names[shape]})\">";
        });
    }

    [GeneratedRegex("<svg [^>]*>")]
    private static partial Regex Root();

    [GeneratedRegex(" d=\"[^\"]*\"")]
    private static partial Regex PathData();

    [GeneratedRegex(@"(?<=\.\d\d)\d+(?![\de])")]
    private static partial Regex SurplusDigits();

    [GeneratedRegex(@"<clipPath [^>]*>\s*(?<shape><[^>]*>)\s*</clipPath>\s*<g clip-path=[^>]*>")]
    private static partial Regex Clip();
}
