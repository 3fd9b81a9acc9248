using System.Text.Json.Serialization;
using Nasch.Models;

namespace Nasch.Plans;

/// <summary>The first state of a chain.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(Arranged), "arranged")]
[JsonDerivedType(typeof(Queues), "queues")]
[JsonDerivedType(typeof(Wavy), "wavy")]
[JsonDerivedType(typeof(Supplied), "supplied")]
[JsonDerivedType(typeof(Kept), "kept")]
internal abstract record StartPlan
{
    /// <summary>Whether it differs from stream to stream. Kinds are placed at random in any arrangement.</summary>
    public bool IsRandom(RoadSystem system) =>
        this is Wavy or Arranged { Arrangement: Arrangement.Random or Arrangement.Stationary }
        || (this is Arranged && system.Parts.Kinds.Count > 1);

    public sealed record Arranged(Arrangement Arrangement) : StartPlan;

    /// <summary>Standing queues, one at the start of each period of cells.</summary>
    public sealed record Queues(int Count, int CarsEach, int Period) : StartPlan;

    /// <summary>A <see cref="WavyStart"/>.</summary>
    public sealed record Wavy(
        double Kappa, int BlockCells, [property: JsonPropertyName("trucks")] KindWaves? FirstKind = null) : StartPlan;

    /// <summary>The cars that came with the job.</summary>
    public sealed record Supplied : StartPlan;

    /// <summary>The state that an earlier pass kept under a name: that of one unit, or else of the same unit.</summary>
    public sealed record Kept(string Series, int Pass, string Name, int? Unit = null, int Attempt = 0) : StartPlan;
}
