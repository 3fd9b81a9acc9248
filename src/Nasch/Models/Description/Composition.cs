namespace Nasch.Models;

/// <summary>Where vehicles drive.</summary>
/// <param name="IsRoad">Whether it is run in copies, with a <see cref="RoadLayout"/>.
/// If not, it is a bare ring.</param>
/// <param name="Lanes">Numbered from the right.</param>
internal sealed record Geometry(bool IsRoad, int Lanes);

/// <summary>A system as its parts. Families of kernels choose by these, and the plain interpreter runs them.</summary>
/// <param name="Model">The public and stored form, which is translated here alone.</param>
/// <param name="Geometry">The road.</param>
internal sealed record Composition(Model Model, Geometry Geometry)
{
    public const int MostLanes = 4;

    /// <inheritdoc cref="Kind.Of"/>
    public IReadOnlyList<Kind> Kinds { get; } = Model.Kinds;

    /// <summary>How a speed is chosen.</summary>
    public Rule Rule => Model.Rule;

    public Update Update => Model.Update;

    /// <summary>Whether a step has a pass in which vehicles change lane.</summary>
    public bool ChangesLanes => Geometry.Lanes > 1;

    /// <summary>Whether there are two lanes which the paper's rule treats alike.</summary>
    public bool HasTwinLanes => Geometry.Lanes == 2 && Model.LaneRule is null;

    /// <summary>
    /// How a lane is chosen. Null on one lane, and for the paper's two lanes, whose rule is written out in C#.
    /// </summary>
    public TextRule? LaneText => !ChangesLanes || IsThePapers ? null : (TextRule?)Model.LaneRule ?? Gallery.Symmetric;

    /// <summary>Lanes that no vehicle ever leaves are roads of their own.</summary>
    public int IndependentRoads =>
        Model.LaneRule is null && Kinds.All(kind => (kind.Own[OwnKind.PChange] ?? Model.PChange) == 0)
            ? Geometry.Lanes
            : 1;

    /// <summary>Those that results tell apart: none where all vehicles are alike.</summary>
    public IReadOnlyList<Kind> DistinctKinds => Kinds.Count > 1 ? Kinds : [];

    /// <summary>The cells that a vehicle covers behind its front, by the number of its kind.</summary>
    public byte[] Tails => [.. Kinds.OrderBy(kind => kind.Number).Select(kind => (byte)(kind.Length - 1))];

    public bool HasBodies => Kinds.Any(kind => kind.Length > 1);

    public bool IsCertain =>
        Kinds.All(kind => Rule.WhyCertain(Rule is TextRule ? Model : kind.Alone) is not null)
        && (LaneText is { } text ? text.WhyCertain(Model) is not null : !ChangesLanes || Model.PChange == 1);

    private bool IsThePapers => HasTwinLanes && !Geometry.IsRoad && Rule is NaschRule && !HasBodies
        && Model.Cells is null
        && Kinds.Count <= 2 && Kinds[0].Vmax <= Model.Vmax && Kinds[0].Own[OwnKind.PChange] is null;

    public Kind Numbered(int number) => Kinds[number == 0 ? ^1 : number - 1];

    /// <summary>Null stands for all vehicles.</summary>
    public Kind? Named(string? plural) => plural is null ? null : Kinds.First(kind => kind.Plural == plural);
}

internal static class ModelParts
{
    extension(Model model)
    {
        public Composition Parts => new(model, new(model.IsOpen, model.Lanes));

        /// <summary>Its speed rule alone, where drivers keep their order.</summary>
        public Model OneLaneOfCars => model.OneKind with { Lanes = 1, LaneRule = null };

        /// <summary>The arrays of cells that a snapshot holds: one for each track and kind.</summary>
        public int Layers => model.Tracks * model.Kinds.Count;

        /// <summary>The density at which no cell is empty.</summary>
        public double FullDensity =>
            model.Rule.TracksInLane / (1 + model.Kinds.Sum(kind => kind.Share * (kind.Length - 1)));

        /// <summary>Why nothing is left to chance, or null if something may be.</summary>
        public string? WhyCertain => model.Parts switch
        {
            { Update: Update.Continuous } =>
                model is { P: 1, HasTasepGaps: true } ? "With p = 1 cars dawdle at every tick" : null,
            { Kinds: [_], LaneText: null } => model.Rule.WhyCertain(model),
            { IsCertain: true } => "Nothing is left to chance",
            _ => null,
        };

        /// <summary>How far a density is from an empty or a full road.</summary>
        public double RoomAt(double density) => Math.Min(density, model.FullDensity - density);
    }
}
