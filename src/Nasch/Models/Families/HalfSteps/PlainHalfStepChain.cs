using Nasch.Randomness;

namespace Nasch.Models.Families.HalfSteps;

/// <summary>
/// A <see cref="HalfStepRule"/>, one bond at a time. Each half step tosses each coin for all its bonds.
/// </summary>
internal sealed class PlainHalfStepChain(Model model, Traffic start, ICoins[] coins) : HalfStepChain(model, start)
{
    private readonly Model model = model;
    private readonly HalfStepRule rule = (HalfStepRule)model.Rule;
    private readonly Cell<bool>[] cells = CellsOf(start);
    private readonly bool[][] tossed = [.. coins.Select(_ => new bool[start.Length / 2])];

    protected override IRandomState[] Coins => coins;

    protected override void Run(long steps)
    {
        for (; steps > 0; steps--)
        {
            HalfStep(firstCell: 0);
            Cell<bool> last = cells[^1];
            HalfStep(firstCell: 1);
            for (int kind = 0; kind < Kinds; kind++)
                Crossings[kind] += (last[kind] ? 1 : 0) - (cells[^1][kind] ? 1 : 0);
        }
    }

    protected override void Read(int kind, ulong[] words)
    {
        Array.Clear(words);
        for (int cell = 0; cell < Length; cell++)
            words[cell >> 6] |= (cells[cell][kind] ? 1UL : 0) << cell;
    }

    private void HalfStep(int firstCell)
    {
        Span<bool> ofBond = stackalloc bool[coins.Length];
        for (int coin = 0; coin < coins.Length; coin++)
            coins[coin].Toss(tossed[coin]);
        for (int left = firstCell; left < Length; left += 2)
        {
            int right = left + 1 == Length ? 0 : left + 1;
            for (int coin = 0; coin < coins.Length; coin++)
                ofBond[coin] = tossed[coin][left / 2];
            (cells[left], cells[right]) = rule.Exchange(model, cells[left], cells[right], ofBond);
        }
    }
}
