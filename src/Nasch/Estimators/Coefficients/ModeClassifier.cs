using Nasch.Results;
using Nasch.Theory;
using Coupling = (int A, int B);

namespace Nasch.Estimators;

/// <summary>
/// The classes that the couplings G^a_bb allow. No measurement shows a coupling to be zero, so one that is lost in its
/// noise may be zero or not. A case lists those that are not. Only an exact stationary state rules a case out.
/// </summary>
internal sealed class ModeClassifier(ModeCoefficients found, ModeCoefficients? exact = null)
{
    // A coupling vanishes on a line of densities, which a user can give to a few digits only.
    private const double VanishingShare = 1e-3;

    private static readonly Coupling[] All = [.. from a in NormalModes.Both from b in NormalModes.Both select (a, b)];

    public bool AreDecided => NormalModes.Both.All(mode => ClassOf(mode) is not null);

    private Coupling[] Unresolved =>
        field ??= Array.FindAll(All, g => !found.G[g.A][g.B][g.B].IsBeyond(ModeCoefficients.ErrorsFromZero));

    private Coupling[][] Cases => found.AreDistinct ? Subsets(Unresolved) : [];

    private Coupling[][] PossibleCases => Array.FindAll(Cases, nonzero => !nonzero.Any(Vanishes));

    /// <summary>Null unless all possible cases agree.</summary>
    public ModeClass? ClassOf(int mode) => ClassesOf(mode, PossibleCases) is [var only] ? only : null;

    /// <summary>The further classes that the measured couplings allow.</summary>
    public ModeClass[] OtherClassesOf(int mode) => [.. ClassesOf(mode, Cases).Where(kind => kind != ClassOf(mode))];

    /// <summary>Whether the mode has KPZ scales for certain, and may follow the KPZ laws.</summary>
    public bool MayBeKpz(int mode) =>
        !Unresolved.Contains((mode, mode)) && ClassesOf(mode, PossibleCases).Contains(ModeClass.Kpz);

    public IEnumerable<string> Sentences()
    {
        string speeds = string.Join(" and ", found.Velocities);
        string Named(int mode) => ClassOf(mode)?.Name
            ?? $"undecided ({string.Join(" or ", ClassesOf(mode, PossibleCases).Select(kind => kind.Name))})";
        yield return found switch
        {
            { SpeedsDiffer: false } => $"The speeds {speeds} cannot be told apart. The theory needs two peaks that "
                + "part, so the modes are not classified. More effort may part them.",
            { HaveVariances: false } => $"The modes move at {speeds}, but κ is too rough to give each a variance, so "
                + "they are not classified. More effort measures it on longer rings.",
            _ => $"The modes move at {speeds}. Their classes are {Named(0)} and {Named(1)}.",
        };
        foreach ((int a, int b) in found.AreDistinct ? Unresolved : [])
        {
            yield return $"{ModeCoefficients.CouplingName(a, b, b)} = {found.G[a][b][b]} cannot be told from zero. "
                + (Vanishes((a, b)) ? "In the model's exact state it is zero."
                    : Matters((a, b)) ? "More effort may tell."
                    : "The classes do not depend on it.");
        }
    }

    private static Coupling[][] Subsets(Coupling[] couplings) => couplings is [.. var rest, var last]
        ? [.. Subsets(rest), .. Subsets(rest).Select(subset => (Coupling[])[.. subset, last])]
        : [[]];

    private bool Vanishes(Coupling coupling)
    {
        double Size(Coupling g) => Math.Abs(exact!.G[g.A][g.B][g.B].Value);
        return exact is not null && Size(coupling) <= VanishingShare * All.Max(Size);
    }

    private bool Matters(Coupling coupling) => PossibleCases.Any(nonzero =>
        NormalModes.Both.Any(mode => ClassIn(nonzero, mode) != ClassIn([.. nonzero, coupling], mode)));

    private ModeClass[] ClassesOf(int mode, Coupling[][] cases) =>
        [.. cases.Select(nonzero => ClassIn(nonzero, mode)).Distinct()];

    private ModeClass ClassIn(Coupling[] nonzero, int mode) =>
        ModeClasses.Of(mode, (a, b) => !Unresolved.Contains((a, b)) || nonzero.Contains((a, b)));
}
