using Nasch.Circuits;
using Nasch.Models.Plain;
using Nasch.Randomness;

namespace Nasch.Models.Families.TwoLanes;

/// <summary>The paper's two lanes on a ring, with planes over the cells.</summary>
internal sealed class TwoLaneFamily : Family
{
    public override IReadOnlyList<Offer> Offers { get; } =
        [new(rule => rule is NaschRule) { Lanes = (2, 2), Kinds = (1, 2), HasBodies = false }];

    public override bool Suits(Composition parts) => parts.LaneText is null;

    public override IChain Start<TWord>(RoadSystem system, Traffic start, StreamKey key) =>
        new TwoLaneChain<TWord>(system.Model, start, key, system is Ring { SharesCoins: true });

    /// <summary>
    /// Stored plans draw from <see cref="Streams"/>, against probabilities that are rounded to 2^-32.
    /// </summary>
    public override IChain StartPlain(RoadSystem system, Traffic start, StreamKey key)
    {
        static double Rounded(double p) => Math.ScaleB(Math.Round(Math.ScaleB(p, 32)), -32);
        Model model = system.Model;
        model =
            model with { P = Rounded(model.P), PChange = Rounded(model.PChange), TruckP = Rounded(model.POfTrucks) };
        return new PlainChain(system with { Model = model }, start, new Streams(key, model.Kinds.Count > 1).Dice);
    }

    public override double StepNanoseconds(RoadSystem system)
    {
        Model model = system.Model;
        double gates = 3 + Math.Min(4.0 * model.Vmax, 7.0 * Number.DigitsFor(model.Vmax));
        double masks = Masks(model.Parts.Kinds.Select(kind => kind.P).Distinct().Reverse());
        return Walk(
            system.Length, (gates * (model.Kinds.Count > 1 ? 1.35 : 1)) + masks + Masks([model.PChange]), model.Vmax);
    }

    /// <summary>
    /// One generator for lane changes, and one for each kind. A vehicle draws from those of all kinds.
    /// </summary>
    private sealed class Streams : IWordSource
    {
        private readonly Twister cars, laneChanges;
        private readonly Twister? trucks;

        public Streams(StreamKey key, bool hasTrucks)
        {
            (cars, laneChanges) = (new(key.For(Purpose.Slowdown)), new(key.For(Purpose.LaneChange)));
            trucks = hasTrucks ? new(key.For(Purpose.Slowdown).For(Purpose.Trucks)) : null;
            Dice = new(this, batch: 1);
        }

        public Dice Dice { get; }

        private Twister[] All => trucks is null ? [cars, laneChanges] : [cars, laneChanges, trucks];

        public void Fill(Span<uint> words) => words[0] = Dice.Deciding.Purpose == Purpose.LaneChange
            ? laneChanges.Next()
            : ((ReadOnlySpan<uint>)[cars.Next(), trucks?.Next() ?? 0])[Dice.Deciding.Kind];

        public void Save(BinaryWriter writer) => Array.ForEach(All, stream => stream.Save(writer));

        public void Restore(BinaryReader reader) => Array.ForEach(All, stream => stream.Restore(reader));
    }
}
