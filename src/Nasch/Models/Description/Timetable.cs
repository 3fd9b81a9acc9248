namespace Nasch.Models;

/// <summary>Tells which spell of a schedule holds at a step.</summary>
internal sealed class Timetable(IReadOnlyList<Spell> spells)
{
    private readonly short[] spellOfStep =
        [.. spells.SelectMany((spell, index) => Enumerable.Repeat((short)index, spell.Steps))];

    public int SpellAt(long step) => spellOfStep.Length == 1 ? 0 : spellOfStep[step % spellOfStep.Length];

    public double At(long step) => spells[SpellAt(step)].Chance;
}
