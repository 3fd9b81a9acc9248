using System.Text.Json.Serialization;
using Nasch.Randomness;

namespace Nasch.Models;

/// <summary>The ways to place cars that every road has.</summary>
internal enum Arrangement
{
    Equal,
    Random,
    Megajam,

    /// <summary>Drawn from the stationary state, where <see cref="ExactStarts"/> knows it.</summary>
    Stationary,
}

/// <summary>
/// What a chain simulates: a model, the road that it runs on, and the code that moves the cars. The engine and the
/// stored plans know a road through this type alone.
/// </summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(Ring), "ring")]
internal abstract record RoadSystem(Model Model, Kernel Kernel, int Length)
{
    /// <summary>The cars that one step moves.</summary>
    public abstract int Cars { get; }

    public abstract Traffic Arrange(Arrangement arrangement, StreamKey key);

    public abstract IChain Start(Traffic start, StreamKey key);
}
