using System.Text.Json.Serialization;

namespace Nasch.Models;

/// <summary>The ways to place cars that every road has.</summary>
internal enum Arrangement
{
    Equal,
    Random,
    Megajam,

    /// <summary>Drawn from the stationary state, where that is known exactly.</summary>
    Stationary,

    /// <summary>On an open road, no car.</summary>
    Empty,

    /// <summary>Of the copies of an open road, the first half empty and the others full.</summary>
    EmptyAndFull,
}

/// <summary>A stretch of cells under one model.</summary>
internal sealed record Zone(int From, int To, Model Model);

/// <summary>
/// What a chain simulates: a model, the road that it runs on, and the code that moves the cars. The engine and the
/// stored plans know a road through this type alone.
/// </summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(Ring), "ring")]
[JsonDerivedType(typeof(OpenRoad), "open")]
internal abstract record RoadSystem(Model Model, Kernel Kernel, int Length)
{
    /// <summary>The cars that one step moves.</summary>
    public abstract int Cars { get; }

    /// <summary>The cells in each lane of its <see cref="Traffic"/>.</summary>
    public virtual int Cells => Length;

    /// <summary>True where no kernel took it when it was planned. A later kernel then leaves it alone.</summary>
    public bool? IsCarByCar { get; init; }

    public Composition Parts => new(Model, new(this is OpenRoad, Model.Lanes));

    /// <summary>All its cells, in their order.</summary>
    public virtual Zone[] Zones() => [new(0, int.MaxValue, Model)];
}
