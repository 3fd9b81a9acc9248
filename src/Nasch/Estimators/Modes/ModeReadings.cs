using Nasch.Results;
using Nasch.Statistics;
using Nasch.Theory;

namespace Nasch.Estimators;

/// <summary>
/// The classes that the couplings G^a_bb allow. No measurement shows a coupling to be zero, so each that may be has two
/// readings.
/// </summary>
internal sealed class ModeReadings(ModeCoefficients found)
{
    private readonly (int A, int B)[] doubtful =
    [
        .. from a in ModeCoefficients.Both
           from b in ModeCoefficients.Both
           where !found.G[a][b][b].IsBeyond(ModeCoefficients.ErrorsFromZero)
           select (a, b),
    ];

    /// <summary>With every doubtful coupling taken as zero.</summary>
    public ModeClass? ClassOf(int mode) => found.AreDistinct ? ClassOf(mode, 0) : null;

    public ModeClass[] OtherClassesOf(int mode) => found.AreDistinct
        ? [.. Enumerable.Range(0, 1 << doubtful.Length).Select(reading => ClassOf(mode, reading)).Distinct().Skip(1)]
        : [];

    public IEnumerable<string> Sentences()
    {
        if (!found.SpeedsDiffer)
        {
            yield return $"The speeds {found.Velocities[0]} and {found.Velocities[1]} cannot be told apart. The theory "
                + "needs two peaks that part, so the modes are not classified. More effort may part them.";
            yield break;
        }

        if (!found.HaveVariances)
        {
            yield return $"The modes move at {found.Velocities[0]} and {found.Velocities[1]}, but K is too rough to "
                + "give each a variance, so they are not classified. More effort measures it on longer rings.";
            yield break;
        }

        string Pair(int reading) => $"{ClassOf(0, reading).Name} and {ClassOf(1, reading).Name}";
        yield return $"The modes move at {found.Velocities[0]} and {found.Velocities[1]}. Their classes are {Pair(0)}"
            + (doubtful.Length == 0 ? "." : ", if the couplings below are zero.");
        foreach ((int index, (int a, int b)) in doubtful.Index())
        {
            Estimate coupling = found.G[a][b][b];
            yield return $"{ModeCoefficients.CouplingName(a, b, b)} = {coupling} cannot be told from zero. "
                + "If it is not zero, "
                + (Pair(1 << index) == Pair(0) ? "the classes are the same." : $"the classes are {Pair(1 << index)}.");
        }
    }

    /// <summary>A reading has a bit for each doubtful coupling that is not zero.</summary>
    private ModeClass ClassOf(int mode, int reading) => ModeClasses.Of(
        mode, (a, b) => Array.IndexOf(doubtful, (a, b)) is var index && (index < 0 || ((reading >> index) & 1) != 0));
}
