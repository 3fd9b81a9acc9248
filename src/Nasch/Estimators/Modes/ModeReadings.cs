using Nasch.Results;
using Nasch.Statistics;
using Nasch.Theory;

namespace Nasch.Estimators;

/// <summary>
/// The classes that the couplings G^a_bb allow. No measurement shows a coupling to be zero, so each that may be has two
/// readings. Only an exact stationary state can settle one.
/// </summary>
internal sealed class ModeReadings
{
    // A coupling vanishes on a line of densities, which a user can give to a few digits only.
    private const double VanishingShare = 1e-3;

    private readonly ModeCoefficients found;
    private readonly (int A, int B)[] doubtful;

    // A reading has a bit for each doubtful coupling that is not zero. These are the readings that remain possible.
    private readonly int[] possible;

    /// <summary>From measured coefficients, and the model's exact ones where it has any.</summary>
    public ModeReadings(ModeCoefficients found, ModeCoefficients? exact = null)
    {
        this.found = found;
        (int A, int B)[] all = [.. from a in ModeCoefficients.Both from b in ModeCoefficients.Both select (a, b)];
        doubtful = Array.FindAll(all, g => !found.G[g.A][g.B][g.B].IsBeyond(ModeCoefficients.ErrorsFromZero));
        double Exact((int A, int B) g) => Math.Abs(exact?.G[g.A][g.B][g.B].Value ?? double.NaN);
        int vanishing = doubtful.Select((g, bit) => Exact(g) <= VanishingShare * all.Max(Exact) ? 1 << bit : 0).Sum();
        possible = [.. Readings.Where(reading => (reading & vanishing) == 0)];
    }

    private IEnumerable<int> Readings => Enumerable.Range(0, found.AreDistinct ? 1 << doubtful.Length : 0);

    /// <summary>Null unless all possible readings agree.</summary>
    public ModeClass? ClassOf(int mode) => ClassesOf(mode, possible) is [var only] ? only : null;

    /// <summary>The further classes that the measured couplings allow.</summary>
    public ModeClass[] OtherClassesOf(int mode) => [.. ClassesOf(mode, Readings).Where(kind => kind != ClassOf(mode))];

    /// <summary>Whether the mode has KPZ scales for certain, and may follow the KPZ laws.</summary>
    public bool MayBeKpz(int mode) =>
        !doubtful.Contains((mode, mode)) && ClassesOf(mode, possible).Contains(ModeClass.Kpz);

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

        string Named(int mode) => ClassOf(mode)?.Name
            ?? $"undecided ({string.Join(" or ", ClassesOf(mode, possible).Select(kind => kind.Name))})";
        yield return $"The modes move at {found.Velocities[0]} and {found.Velocities[1]}. "
            + $"Their classes are {Named(0)} and {Named(1)}.";
        foreach ((int bit, (int a, int b)) in doubtful.Index())
        {
            Estimate coupling = found.G[a][b][b];
            bool matters = possible.Any(reading =>
                ModeCoefficients.Both.Any(mode => ClassOf(mode, reading) != ClassOf(mode, reading ^ (1 << bit))));
            yield return $"{ModeCoefficients.CouplingName(a, b, b)} = {coupling} cannot be told from zero. "
                + (!possible.Contains(1 << bit) ? "In the model's exact state it is zero."
                    : matters ? "More effort may tell."
                    : "The classes do not depend on it.");
        }
    }

    private ModeClass[] ClassesOf(int mode, IEnumerable<int> readings) =>
        [.. readings.Select(reading => ClassOf(mode, reading)).Distinct()];

    private ModeClass ClassOf(int mode, int reading) => ModeClasses.Of(
        mode, (a, b) => Array.IndexOf(doubtful, (a, b)) is var index && (index < 0 || ((reading >> index) & 1) != 0));
}
