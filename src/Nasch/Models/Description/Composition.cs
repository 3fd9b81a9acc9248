namespace Nasch.Models;

/// <summary>Where vehicles drive. What stands along an open road is its <see cref="RoadLayout"/>.</summary>
internal sealed record Geometry(bool IsOpen, int Lanes);

/// <summary>Vehicles that are alike. Their number is conserved.</summary>
/// <param name="Number">0 for the ordinary cars, and from 1 for the others.</param>
/// <param name="Name">What one of them is called.</param>
/// <param name="Share">Of all vehicles.</param>
/// <param name="Vmax">Their top speed.</param>
/// <param name="P">Their p.</param>
internal sealed record Kind(int Number, string Name, double Share, int Vmax, double P)
{
    /// <summary>Plans and sums know a kind by this.</summary>
    public string Plural => $"{Name}s";

    /// <summary>The model as these drivers read it.</summary>
    public Model Apply(Model model) => Number == 0 ? model : model with { Vmax = Vmax, P = P };
}

/// <summary>A system as its parts. Families of kernels choose by these, and the plain interpreter runs them.</summary>
/// <param name="Geometry">The road.</param>
/// <param name="Kinds">In the order of vectors and matrices, which ends with the ordinary cars.</param>
/// <param name="Rule">How a speed is chosen.</param>
/// <param name="PChange">The probability of a lane change that is wanted and safe. Null on one lane.</param>
internal sealed record Composition(Geometry Geometry, IReadOnlyList<Kind> Kinds, Rule Rule, double? PChange)
{
    public Update Update => Rule.Update;

    /// <summary>Whether a step has a pass in which vehicles change lane.</summary>
    public bool ChangesLanes => PChange is not null;

    /// <summary>Lanes that no vehicle ever leaves are roads of their own.</summary>
    public int IndependentRoads => PChange == 0 ? Geometry.Lanes : 1;

    /// <summary>Those that results tell apart: none where all vehicles are alike.</summary>
    public IReadOnlyList<Kind> DistinctKinds => Kinds.Count > 1 ? Kinds : [];

    /// <summary>The one place that translates the public and stored form.</summary>
    public static Composition Of(Model model)
    {
        var cars = new Kind(0, "car", 1 - model.TruckShare.GetValueOrDefault(), model.Vmax, model.P);
        Kind[] kinds = model.TruckShare is { } share
            ? [new(1, "truck", share, model.VmaxOfTrucks, model.POfTrucks), cars]
            : [cars];
        return new(new(model.IsOpen, model.Lanes), kinds, model.Rule, model.Lanes > 1 ? model.PChange : null);
    }

    public Kind Numbered(int number) => Kinds.First(kind => kind.Number == number);

    /// <summary>Null stands for all vehicles.</summary>
    public Kind? Named(string? plural) => plural is null ? null : Kinds.First(kind => kind.Plural == plural);
}

internal static class ModelParts
{
    extension(Model model)
    {
        public Composition Parts => Composition.Of(model);

        /// <summary>Its rule alone, where drivers keep their order.</summary>
        public Model OneLaneOfCars => model with { Lanes = 1, TruckShare = null, TruckP = null, TruckVmax = null };

        /// <summary>The arrays of cells that a snapshot holds: one for each track and kind.</summary>
        public int Layers => model.Tracks * model.Parts.Kinds.Count;

        /// <summary>Why nothing is left to chance, or null if something may be.</summary>
        public string? WhyCertain => model.Parts switch
        {
            { Kinds: [_] } => model.Rule.WhyCertain(model),
            { PChange: null or 1, Kinds: var kinds }
                when kinds.All(kind => model.Rule.WhyCertain(kind.Apply(model)) is not null) =>
                "Nothing is left to chance",
            _ => null,
        };
    }
}
