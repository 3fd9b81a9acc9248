namespace Nasch.Models;

/// <summary>What a stretch or a cell does to the numbers that drivers read.</summary>
internal static class LocalValues
{
    extension(Model model)
    {
        /// <summary>A vmax caps that of each kind, and any other value replaces theirs.</summary>
        public Model Locally(string key, double value)
        {
            int Capped(double vmax) => (int)Math.Min(vmax, value);
            OwnKind Within(OwnKind kind) => kind.With(
                key, key != OwnKind.Vmax ? value : kind[key] is { } own ? Capped(own) : null);
            Rule? Set(Rule? rule) => (rule as TextRule)?.With(key, value) ?? rule;
            Model local = key switch
            {
                OwnKind.Vmax => model with
                {
                    Vmax = Capped(model.Vmax),
                    TruckVmax = model.HasTrucks ? Capped(model.VmaxOfTrucks) : null,
                },
                OwnKind.P => model with { P = value, TruckP = model.HasTrucks ? value : null },
                OwnKind.P0 when model.UsesP0 => model with { P0 = value },
                OwnKind.PChange => model with { PChange = value },
                _ => model with { Rule = Set(model.Rule)!, LaneRule = Set(model.LaneRule) },
            };

            // A kind's share and length are no values for parameters of those names.
            return model.OwnKinds is { } kinds && key is not (OwnKind.Share or OwnKind.Length)
                ? local with { OwnKinds = [.. kinds.Select(Within)] }
                : local;
        }

        /// <summary>The columns that a <see cref="CellTable"/> can have for it.</summary>
        public IEnumerable<string> LocalKeys => new[]
        {
            CellTable.Rate, OwnKind.P, OwnKind.Vmax, model.UsesP0 ? OwnKind.P0 : null,
            model.Lanes > 1 ? OwnKind.PChange : null,
        }.OfType<string>().Union(model.Texts.SelectMany(rule => rule.Parameters.Keys));
    }
}
