using Nasch.Language;
using Nasch.Models.Families;

namespace Nasch.Models;

/// <summary>Why a model cannot run. What does not combine follows from what the families accept.</summary>
internal static class Refusals
{
    private static string KindsKey => Setting.OfKinds[0].Key;

    private static Refusal NeedsKinds => new(KindsKey, "is needed: the share of the vehicles that are trucks.");

    /// <summary>For a model whose numbers are in range.</summary>
    public static Refusal? Of(Model model) => OfParts(model.Parts)
        ?? OfIdleSetting(model)
        ?? model.Family.Check(model)
        ?? OfRule(model, model, "model", "has a fault in its rule")
        ?? model.Parts.DistinctKinds
            .Select(kind => OfRule(model, kind.Apply(model), KindsKey, $"makes the rule fail for {kind.Plural}"))
            .FirstOrDefault(refusal => refusal is not null);

    /// <summary>For a study of so many conserved densities.</summary>
    public static Refusal? OfStudy(Model model, int densities)
    {
        const string Advice = "two conserved densities, and this study is for one. Use nasch modes.";
        int kinds = model.Parts.Kinds.Count;
        bool orderIsFrozen = kinds > 1 && model.Parts is { Update: Update.Parallel, ChangesLanes: false };
        int fewestKinds = OffersFor(model.Rule).Min(offer => offer.Kinds.Min());
        return fewestKinds > densities ? new("model", $"{model.Rule} has {Advice}")
            : kinds > densities ? new(KindsKey, $"makes {Advice}")
            : kinds < densities ? NeedsKinds
            : orderIsFrozen ? new("lanes", "must be 2. On one lane nobody overtakes, so there is no second mode.")
            : null;
    }

    /// <summary>For a text rule that drives with other numbers in one part of a system.</summary>
    public static Refusal? OfRule(Model whole, Model part, string key, string fails)
    {
        try
        {
            IReadOnlyList<StateField> StatesOf(Model model) => (model.Rule as TextRule)?.Prove(model).Rule.States ?? [];
            return StatesOf(part).SequenceEqual(StatesOf(whole))
                ? null
                : new(key, "changes the range of one of the rule's states.");
        }
        catch (RuleTextException fault)
        {
            return new(key, $"{fails}, at {fault.Message}");
        }
    }

    /// <summary>Narrows the offers part by part, and blames the part that none is left for.</summary>
    private static Refusal? OfParts(Composition parts)
    {
        (bool isOpen, int lanes) = parts.Geometry;
        string where = $"for the model {parts.Rule}{(isOpen ? " on an open road" : "")}";
        Offer[] withEnds = [.. OffersFor(parts.Rule).Where(offer => offer.IsOpen == isOpen)];
        Offer[] withLanes = Array.FindAll(withEnds, offer => offer.Lanes.Contains(lanes));
        IEnumerable<int> possibleLanes = withEnds.SelectMany(offer => offer.Lanes).Distinct().Order();
        return withEnds is [] ? new("model", $"{parts.Rule} has no open road.")
            : withLanes is [] ? new("lanes", $"must be {string.Join(" or ", possibleLanes)} {where}.")
            : withLanes.Any(offer => offer.Covers(parts)) ? null
            : parts.Kinds.Count == 1 ? NeedsKinds
            : new(KindsKey, $"cannot be given {where}, which has one kind of vehicle.");
    }

    private static Refusal? OfIdleSetting(Model model) => Setting.All
        .Where(setting => setting.Needs is not null && setting.Given(model) is not null && !setting.Affects(model))
        .Select(setting => new Refusal(setting.Key, setting.Needs!))
        .FirstOrDefault();

    private static IEnumerable<Offer> OffersFor(Rule rule) =>
        Chains.Families.SelectMany(family => family.Offers).Where(offer => offer.Rules(rule));
}
