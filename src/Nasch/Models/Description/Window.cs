using Nasch.Language;

namespace Nasch.Models;

/// <summary>The cells round a vehicle's front that one tick of its clock depends on, or changes.</summary>
internal sealed record Window(int Behind, int Ahead)
{
    // The gates of a tick grow with the cells, and beyond this many, single cars are as fast.
    private const int Widest = 100;

    /// <summary>Null if it has no bound, or is too wide for the kernel.</summary>
    public static Window? Of(SlicedRule rule, Composition parts)
    {
        long tail = parts.Tails.Max();
        long Cells(long sight) => sight == 0 ? 0 : sight + tail;
        long behind = Cells(rule.SightOf(Sense.BackGap));
        long ahead = Math.Max(Cells(rule.Sight) + Cells(rule.LeaderSight), rule.Vmax);
        return rule.HeedsUnseen || behind + ahead > Widest ? null : new((int)behind, (int)ahead);
    }
}
