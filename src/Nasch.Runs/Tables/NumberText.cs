using System.Globalization;
using System.Text.RegularExpressions;

namespace Nasch.Runs.Tables;

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>Numbers as scripts, Fortran and spreadsheets print them.</summary>
internal static partial class NumberText
{
    private const NumberStyles Plain = NumberStyles.Float;

    /// <summary>The value, or NaN if the cell is no finite number under this decimal mark.</summary>
    public static double Parse(string cell, DecimalMark mark)
    {
        if (mark == DecimalMark.Comma && cell.AsSpan().ContainsAny('.', ','))
            cell = cell.Replace('.', '\0').Replace(',', '.').Replace('\0', ',');
        if (!double.TryParse(cell, Plain, CultureInfo.InvariantCulture, out double value))
            value = ParseUnusual(cell.Replace('−', '-'));
        return double.IsFinite(value) ? value : double.NaN;
    }

    public static bool IsNumber(string cell) =>
        !double.IsNaN(Parse(cell, DecimalMark.Point)) || !double.IsNaN(Parse(cell, DecimalMark.Comma));

    /// <summary>
    /// Whether the cell marks the place of a number that is lost: NaN, infinity, overflow or an error.
    /// </summary>
    public static bool IsLost(string cell) => Lost().IsMatch(cell);

    public static bool StandsForNumber(string cell) => IsNumber(cell) || IsLost(cell);

    /// <summary>Why a cell gives no number.</summary>
    public static string Explain(string cell) =>
        cell.Length == 0 ? "the cell is empty"
        : cell.Contains("**", StringComparison.Ordinal) ? "the stars stand for a number too wide for its Fortran format"
        : $"{Input.InputFile.Quote(cell)} is not a {(IsLost(cell) ? "finite " : "")}number";

    private static double ParseUnusual(string cell)
    {
        if (Unusual().Match(cell) is not { Success: true } match)
            return double.NaN;
        string mantissa =
            string.Concat(match.Groups["mantissa"].Value.Where(c => char.IsAsciiDigit(c) || c is '.' or '-'));
        string exponent = match.Groups["exponent"] is { Success: true } given ? given.Value : "0";
        return double.Parse($"{mantissa}e{exponent}", Plain, CultureInfo.InvariantCulture);
    }

    // Digits in groups of three, and Fortran's exponents: D or Q for E, and no letter at all before three digits.
    [GeneratedRegex(
        """
        ^(?<mantissa> [+-]? (?: [1-9][0-9]{0,2} (?:[,'’\u00A0\u202F\u2009][0-9]{3})+ | [0-9]+ | (?=\.[0-9]) )
            (?<point>\.[0-9]*)? )
        (?: [EeDdQq] (?<exponent>[+-]?[0-9]+) | (?(point) (?<exponent>[+-][0-9]{3}) | (?!) ) )?$
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Unusual();

    [GeneratedRegex(
        @"^(?:[+-]?(?:nan(?:\(\w*\))?|inf|infinity|∞)|na|n/a|<na>|null|none|missing|\?|-{1,2}|\*+|#{3,}|"
        + @"#n/a|#nv|#[a-z/0]+[!?]|err:[0-9]+)$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Lost();
}
