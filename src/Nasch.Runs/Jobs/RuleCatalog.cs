using Nasch.Jobs;
using Nasch.Models;
using Nasch.Studies;

namespace Nasch.Runs.Jobs;

/// <summary>
/// The rules that can be named: the built-in ones, the gallery, and those of a program that hosts the command line.
/// </summary>
internal static class RuleCatalog
{
    private static readonly AsyncLocal<IReadOnlyList<Rule>?> Hosted = new();

    /// <summary>A host's first rule, so that its user need not name it.</summary>
    public static Rule Default => Hosted.Value is [var first, ..] ? first : Rule.Nasch;

    /// <summary>What a user types to reach these rules.</summary>
    public static string Program => Hosted.Value is [_, ..] ? AppDomain.CurrentDomain.FriendlyName : "nasch";

    public static void Host(IReadOnlyList<Rule> rules)
    {
        foreach (Rule rule in rules)
            JobRules.CheckRule(rule);
        Hosted.Value = rules;
    }

    public static Rule Find(string name)
    {
        Rule[] known = [.. Hosted.Value ?? [], .. Rule.BuiltIn];
        return known.FirstOrDefault(rule => rule.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? Gallery.Find(name)
            ?? throw new InvalidJobException(
                "model",
                $"must be one of {string.Join(", ", known.Select(rule => rule.Name).Union(Gallery.Names))}, "
                    + $"not '{name}'. A rule in a file is given as rule.");
    }
}
