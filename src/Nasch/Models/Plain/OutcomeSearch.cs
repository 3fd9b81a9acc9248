using Nasch.Randomness;

namespace Nasch.Models.Plain;

/// <summary>
/// The longest move that a rule in C# could make. Its dice are loaded to give their lowest and their highest number,
/// in every order, so each chance falls both ways.
/// </summary>
internal sealed class OutcomeSearch : IWordSource
{
    // Later throws of one move are left to chance, so that a rule which throws until it succeeds comes to an end.
    private const int MostLoadedThrows = 8;

    private static readonly StreamKey LaterThrows = StreamKey.Of(0, "outcomes");

    private readonly Dice dice;
    private RandomStream? later;

    // A bit for each throw, the first throw's highest. It is set where that throw gives the highest number.
    private int outcome;
    private int throws;

    public OutcomeSearch() => dice = new(this, batch: 1);

    public int LongestMove(Car car, Model model)
    {
        int longest = 0;
        for (outcome = 0; outcome < 1 << MostLoadedThrows; outcome += 1 << Math.Max(MostLoadedThrows - throws, 0))
        {
            (throws, later) = (0, null);
            longest = Math.Max(longest, model.Rule.NextSpeed(car, model, dice));
        }

        return longest;
    }

    void IWordSource.Fill(Span<uint> words)
    {
        if (++throws > MostLoadedThrows)
            words[0] = (uint)(later ??= new(LaterThrows)).NextBits();
        else
            words[0] = ((outcome >> (MostLoadedThrows - throws)) & 1) == 0 ? 0 : uint.MaxValue;
    }

    void IWordSource.Save(BinaryWriter writer) => throw new NotSupportedException();

    void IWordSource.Restore(BinaryReader reader) => throw new NotSupportedException();
}
