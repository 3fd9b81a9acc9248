using Nasch.Models;
using Nasch.Studies;

namespace Nasch.Jobs;

/// <summary>The values that a model's own kinds may hold.</summary>
internal static class KindRules
{
    private const int LongestName = 40;

    // Results hold a kind under its plural, beside these.
    private static readonly string[] Taken = ["speeds", "gaps", "units", "time_headways", "jam_sizes", "lane_shares"];

    /// <summary>The kind that was added last.</summary>
    public static void CheckLast(Model model)
    {
        Kind kind = model.Kinds[^2];
        string[] parameters = [.. model.Texts.SelectMany(rule => rule.Parameters.Keys).Distinct()];
        string[] keys =
        [
            OwnKind.Share, OwnKind.Length, OwnKind.Vmax, OwnKind.P, OwnKind.PChange,
            .. model.UsesP0 ? [OwnKind.P0] : Array.Empty<string>(), .. parameters,
        ];
        string? FaultOf(KindValue one) => one.Key switch
        {
            _ when !keys.Contains(one.Key) =>
                $"has no key '{one.Key}'.{Spelling.Suggest(one.Key, keys)} "
                    + $"The keys are {string.Join(", ", keys.Distinct())}",
            OwnKind.Length => Whole(one, Kind.Longest),
            OwnKind.Vmax => Whole(one, Model.MaxVmax),
            _ when one.Key != OwnKind.Share && parameters.Contains(one.Key) => null,
            _ => one.Value is >= 0 and <= 1 ? null : Words.Of($"needs {one.Key} from 0 to 1, not {one.Value}"),
        };
        bool isWord = kind.Name.Length is > 0 and <= LongestName && char.IsAsciiLetter(kind.Name[0])
            && kind.Name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-');
        if (!isWord)
            throw new InvalidJobException("kind", "begins with a name of letters and digits, as in truck:share=0.2.");
        bool isTaken = Taken.Contains(kind.Plural)
            || model.Kinds.Count(other => other.Plural.Equals(kind.Plural, StringComparison.OrdinalIgnoreCase)) > 1;
        string? fault = isTaken ? "is a name that is taken, by another kind, the ordinary cars or a result"
            : model.Kinds.Count > Kind.Most ? $"is one more than the {Kind.Most} kinds that a road can have"
            : kind.Own.Values.Select(FaultOf).OfType<string>().FirstOrDefault();
        if (fault is not null)
            throw new InvalidJobException("kind", $"'{kind.Name}' {fault}.");
    }

    /// <summary>Once a start file has had its say on the shares.</summary>
    public static void CheckShares(Model model)
    {
        if (model.Kinds.FirstOrDefault(kind => kind.Own[OwnKind.Share] is null) is { } vague)
            throw new InvalidJobException("kind", $"'{vague.Name}' needs its share, as in {vague.Name}:share=0.2.");
        if (model.OwnKinds is not null && model.Kinds[^1].Share is < 0 and var rest)
            throw new InvalidJobException("kind", Words.Of($"has shares that add up to {1 - rest:G10}, above 1."));
    }

    private static string? Whole(KindValue one, int most) =>
        double.IsInteger(one.Value) && one.Value >= 1 && one.Value <= most
            ? null
            : Words.Of($"needs a whole number from 1 to {most} as its {one.Key}, not {one.Value}");
}
