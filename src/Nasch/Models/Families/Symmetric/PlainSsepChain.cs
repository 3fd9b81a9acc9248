using Nasch.Randomness;

namespace Nasch.Models.Families.Symmetric;

/// <summary>The <see cref="SsepRule"/>, one bond at a time.</summary>
internal sealed class PlainSsepChain(Traffic start, ICoins coins) : SsepChain(start)
{
    private readonly bool[] swaps = new bool[start.Length];

    protected override void Run(long steps)
    {
        for (int last = swaps.Length - 1; steps > 0; steps--)
        {
            coins.Toss(swaps);
            for (int parity = 0; parity < 2; parity++)
            {
                for (int cell = parity; cell < last; cell += 2)
                {
                    if (swaps[cell])
                        Swap(cell);
                }
            }

            if (swaps[last])
                Swap(last);
        }
    }

    public override void SaveRandomState(BinaryWriter writer) => coins.Save(writer);

    public override void RestoreRandomState(BinaryReader reader) => coins.Restore(reader);
}
