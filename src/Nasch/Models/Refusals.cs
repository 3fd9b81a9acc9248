using Nasch.Language;
using Nasch.Models.Families;

namespace Nasch.Models;

/// <summary>Why a model cannot run. What does not combine follows from what the families accept.</summary>
internal static class Refusals
{
    private static Refusal NeedsKinds =>
        new(Setting.OfKinds[0].Key, "is needed: the share of the vehicles that are trucks.");

    /// <summary>For a model whose numbers are in range.</summary>
    public static Refusal? Of(Model model, bool isRoad = false) =>
        OfParts(new(model, new(isRoad || model.IsOpen, model.Lanes)))
        ?? OfIdleSetting(model)
        ?? OfRule(model, model, "model", "has a fault in its rule")
        ?? OfCells(model)
        ?? model.Family.Check(model);

    /// <summary>For a study of so many conserved densities.</summary>
    public static Refusal? OfStudy(Model model, int densities)
    {
        const string Frozen = "On one lane nobody overtakes, so the order of the kinds is frozen disorder";
        (int kinds, string key) = (model.Kinds.Count, KindsKey(model));
        bool orderIsFrozen = kinds > 1 && model is { HasSpeeds: true, Parts.ChangesLanes: false };
        string each = kinds == 2 ? "two conserved densities" : Words.Of($"{kinds} conserved densities, with the cars'");
        if (model.Cells is not null)
        {
            return new("cells", "does not suit the KPZ laws, which are for a road that is alike everywhere. "
                + "Use nasch road, simulate or spacetime.");
        }

        return OffersFor(model.Rule).Min(offer => offer.Kinds.Least) > densities
            ? new("model", $"{model.Rule} has two conserved densities, and this study is for one. Use nasch modes.")
            : kinds < densities ? NeedsKinds
            : orderIsFrozen && densities == 1
                ? new(key, $"does not suit the KPZ laws of one density. {Frozen}, which is "
                + "a second conserved quantity. On two lanes or more, nasch modes studies two kinds.")
            : kinds > densities ? new(key, $"makes {each}, and this study is for {(densities == 1 ? "one" : "two")}. "
                + (kinds == 2
                    ? "Use nasch modes."
                    : "nasch modes takes the cars and one other kind, and simulate any."))
            : orderIsFrozen ? new("lanes", $"must be 2 or more. {Frozen}, and there is no second mode.")
            : null;
    }

    /// <summary>For a text rule that drives with other numbers in one part of a system.</summary>
    public static Refusal? OfRule(Model whole, Model part, string key, string fails)
    {
        try
        {
            IEnumerable<StateField> StatesOf(Model model) => model.Texts.SelectMany(rule => rule.Prove(model).States);
            return StatesOf(part).ToArray().SequenceEqual(StatesOf(whole))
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
        (bool isRoad, int lanes) = parts.Geometry;
        string where = $"for the model {parts.Rule}{(isRoad ? " on an open road" : "")}"
            + (parts.Update == Update.Continuous ? " in continuous time" : "");
        Offer[] withUpdate = [.. OffersFor(parts.Rule).Where(offer => offer.TakesUpdate(parts))];
        Offer[] withCells = Array.FindAll(withUpdate, offer => offer.TakesCells(parts));
        Offer[] withEnds = Array.FindAll(withCells, offer => offer.IsRoad == isRoad);
        Offer[] withLanes = Array.FindAll(withEnds, offer => offer.TakesLanes(lanes));
        Offer[] withKinds = Array.FindAll(withLanes, offer => offer.TakesKinds(parts.Kinds.Count));
        return withUpdate is [] ? new(
            "update", $"cannot be continuous for {parts.Rule}, which has an update of its own.")
            : withCells is [] ? new("cells", $"cannot be given {where}.")
            : withEnds is [] ? new("model", $"{parts.Rule} has no open road.")
            : withLanes is [] ? new("lanes", $"must be {withEnds.Max(offer => offer.Lanes.Most)} {where}.")
            : withKinds is [] && parts.Kinds.Count == 1 ? NeedsKinds
            : withKinds is [] ? new(KindsKey(parts.Model), $"cannot be given {where}, which has "
                + (withLanes.Max(offer => offer.Kinds.Most) == 1 ? "one kind of vehicle." : "cars and trucks alone."))
            : withKinds.Any(offer => offer.Covers(parts)) ? null
            : new(parts.Model.CarLength is null ? "kind" : "car_length", $"must leave each vehicle one cell {where}.");
    }

    private static Refusal? OfCells(Model model) => model.Cells is not { } cells ? null
        : cells.Rates is not null && model.IsContinuous is null
            ? new("cells", "has a column rate, which needs continuous time. Give update = continuous, or use p.")
        : Enumerable.Range(0, cells.Length).Where(cell => cells.FirstAlike(cell) == cell)
            .Select(
                cell => OfRule(model, cells.At(cell, model), "cells", Words.Of($"makes the rule fail in cell {cell}")))
            .FirstOrDefault(refusal => refusal is not null);

    private static string KindsKey(Model model) => model.OwnKinds is null ? Setting.OfKinds[0].Key : "kind";

    private static Refusal? OfIdleSetting(Model model) => Setting.All
        .Where(setting => setting.Needs is not null && setting.Given(model) is not null && !setting.Affects(model))
        .Select(setting => new Refusal(setting.Key, setting.Needs!))
        .FirstOrDefault();

    private static IEnumerable<Offer> OffersFor(Rule rule) =>
        Chains.Families.SelectMany(family => family.Offers).Where(offer => offer.Rules(rule));
}
