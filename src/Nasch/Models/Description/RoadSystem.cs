using System.Text.Json.Serialization;
using Nasch.Randomness;
using Nasch.Simd;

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

/// <summary>
/// A stretch of cells under one model. Zones of one number have the same model, and share their coins.
/// </summary>
internal sealed record Zone(int From, int To, Model Model, int Number = 0);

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

    /// <summary>
    /// True where its kernel draws masks in pairs. A stored plan without it goes on with single ones.
    /// </summary>
    public bool? PairsMasks { get; init; }

    public Composition Parts => new(Model, new(this is OpenRoad, Model.Lanes));

    /// <summary>How many roads one chain runs side by side.</summary>
    public abstract int Copies { get; }

    /// <summary>Whether its copies share their clocks, and so are not quite independent.</summary>
    public bool SharesClocks => Model.IsContinuous is true && Copies == Plane.Lanes;

    /// <summary>
    /// For a new plan. A text rule keeps the random numbers that it was released with, and each p of a table of cells
    /// would need code of its own.
    /// </summary>
    public static bool? WouldPair(Model model, Kernel kernel) =>
        kernel == Kernel.Fast && model is { Rule.IsBuiltIn: true, LaneRule: null, IsContinuous: null, Cells: null }
            ? true
            : null;

    /// <summary>The stream of a chain, as its kernel draws from it.</summary>
    public StreamKey Drawing(StreamKey key) => key with { PairsMasks = PairsMasks is true };

    /// <summary>In continuous time, those of the cells, and then any of an entry and of ramps.</summary>
    public virtual double[] ClockRates() => Model.Cells?.Rates ?? [.. Enumerable.Repeat(1.0, Length)];

    /// <summary>All its cells, in their order.</summary>
    public virtual Zone[] Zones() => ZonesOf([(0, Length, null)]);

    /// <summary>Each piece of the road is a zone, or several where the model's cells differ.</summary>
    protected Zone[] ZonesOf(IEnumerable<(int From, int To, Stretch? Stretch)> pieces)
    {
        List<Zone> zones = [];
        Dictionary<(int, int), Zone> known = [];
        int Alike(int cell) => Model.Cells?.FirstAlike(Math.Max(cell, 0)) ?? 0;
        foreach ((int piece, (int first, int end, Stretch? stretch)) in pieces.Index())
        {
            for (int from = first, to; from < end; from = to)
            {
                for (to = Model.Cells is null ? end : from + 1; to < end && Alike(to) == Alike(from);)
                    to++;
                if (!known.TryGetValue((piece, Alike(from)), out Zone? zone))
                {
                    Model local = Model.Cells?.At(Alike(from), Model) ?? Model;
                    known[(piece, Alike(from))] = zone = new(from, to, stretch?.Apply(local) ?? local, known.Count);
                }

                zones.Add(zone with { From = from, To = to });
            }
        }

        return [.. zones];
    }
}
