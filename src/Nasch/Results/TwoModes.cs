using Nasch.Statistics;
using Nasch.Studies;

namespace Nasch.Results;

/// <summary>A road with two conserved densities: its stationary state, and its modes in order of speed.</summary>
internal sealed record TwoModes(TwoDensityResult Stationary, IReadOnlyList<ModeResult> Modes) : IStudyPart
{
    /// <summary>Their plurals.</summary>
    public IReadOnlyList<string> Kinds { get; init; } = [];

    public (string Key, Estimate Value)[] Columns =>
    [
        .. from mode in Modes.Index()
           from column in new[] { ("velocity", mode.Item.Velocity), ("E", mode.Item.E), ("z", mode.Item.Z) }
           select (Words.Of($"{column.Item1}_{mode.Index + 1}"), column.Item2),
    ];

    public (string Key, string Word)? Label => ("classes", string.Join(", ", Modes.Select(mode => mode.ClassName)));

    /// <summary>Each coefficient's name, its measured value, and its exact one if that is known.</summary>
    public IEnumerable<string[]> Rows(Func<Estimate, string> measured, Func<Estimate, string> exact) =>
        Stationary.Measured.Named(Kinds).Zip(
            (Stationary.Exact ?? Stationary.Measured).Named(Kinds),
            (found, known) => new[] { found.Name, measured(found.Value), exact(known.Value) });
}
