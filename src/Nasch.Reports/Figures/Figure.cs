namespace Nasch.Reports.Figures;

/// <summary>Panels, lettered in reading order, under one legend made from the labels of their marks.</summary>
/// <param name="Name">The name of the figure's files, without an extension.</param>
/// <param name="Panels">At least one panel.</param>
internal sealed record Figure(string Name, IReadOnlyList<Panel> Panels)
{
    /// <summary>The most panels in a row.</summary>
    public int Columns { get; init; } = 2;

    /// <summary>The printed width of each panel. The default is one column of a journal.</summary>
    public double PanelInches { get; init; } = 3.4;
}
