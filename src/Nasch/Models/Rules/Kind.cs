namespace Nasch.Models;

/// <summary>A number that a kind has of its own.</summary>
internal sealed record KindValue(string Key, double Value);

/// <summary>A kind as a user gives it: its share, and whatever it does not take from the model.</summary>
internal sealed record OwnKind(string Name, ValueList<KindValue> Values)
{
    public const string Share = "share", Length = "length", Vmax = "vmax", P = "p", P0 = "p0", PChange = "p_change";

    public double? this[string key] => Values.Find(one => one.Key == key)?.Value;

    /// <summary>With another value, in the place of its old one. Null takes it away.</summary>
    public OwnKind With(string key, double? value) => this with
    {
        Values =
        [
            .. Values.TakeWhile(one => one.Key != key),
            .. value is { } given ? [new KindValue(key, given)] : Array.Empty<KindValue>(),
            .. Values.SkipWhile(one => one.Key != key).Skip(1),
        ],
    };

    public override string ToString() =>
        Name + string.Concat(Values.Select(one => Words.Of($":{one.Key}={one.Value}")));
}

/// <summary>Vehicles that are alike. Their number is conserved.</summary>
/// <param name="Number">0 for the ordinary cars, and from 1 for the others.</param>
/// <param name="Own">What sets them apart.</param>
/// <param name="Model">What they share with the others.</param>
internal sealed record Kind(int Number, OwnKind Own, Model Model)
{
    public const int Most = 256, Longest = 255;

    /// <summary>What one of them is called.</summary>
    public string Name => Own.Name;

    /// <summary>Plans and sums know a kind by this.</summary>
    public string Plural => Name switch
    {
        [.., 's' or 'x'] or [.., 'c' or 's', 'h'] => $"{Name}es",
        [.., not ('a' or 'e' or 'o' or 'u'), 'y'] => $"{Name[..^1]}ies",
        _ => $"{Name}s",
    };

    /// <summary>Of all vehicles.</summary>
    public double Share => Own[OwnKind.Share] ?? 0;

    public int Vmax => (int?)Own[OwnKind.Vmax] ?? Model.Vmax;

    public double P => Own[OwnKind.P] ?? Model.P;

    /// <summary>The cells that one covers.</summary>
    public int Length => (int?)Own[OwnKind.Length] ?? Model.CarLength ?? 1;

    /// <summary>The model as these drivers read it, if its rule is no text.</summary>
    public Model Alone => Model.OneKind with { Vmax = Vmax, P = P, P0 = Own[OwnKind.P0] ?? Model.P0 };

    /// <summary>In the order of vectors and matrices, which ends with the ordinary cars.</summary>
    public static Kind[] Of(Model model)
    {
        OwnKind[] trucks = model.TruckShare is { } share ? [Trucks(model, share)] : [];
        OwnKind[] special = [.. trucks, .. model.OwnKinds ?? []];
        double rest = 1 - special.Sum(kind => kind[OwnKind.Share] ?? 0);
        var cars = new OwnKind("car", [new(OwnKind.Share, rest is < 0 and > -1e-12 ? 0 : rest)]);
        return [.. special.Select((own, place) => new Kind(place + 1, own, model)), new(0, cars, model)];
    }

    private static OwnKind Trucks(Model model, double share) => new(
        "truck", [new(OwnKind.Share, share), new(OwnKind.Vmax, model.VmaxOfTrucks), new(OwnKind.P, model.POfTrucks)]);
}
