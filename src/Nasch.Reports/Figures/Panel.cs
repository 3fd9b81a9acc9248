namespace Nasch.Reports.Figures;

/// <summary>A pair of axes, with marks that are painted in order. Cell images lie under all, and text on top.</summary>
internal sealed record Panel(Axis X, Axis Y, IReadOnlyList<Mark> Marks)
{
    public string Title { get; init; } = "";

    /// <summary>The height of the data area over its width.</summary>
    public double Aspect { get; init; } = 0.68;

    /// <summary>Whether the frame, ticks and axis labels are drawn.</summary>
    public bool Framed { get; init; } = true;

    /// <summary>A schematic drawing: no axes, the origin at bottom left, and equal units in x and y.</summary>
    public static Panel Drawing(double width, double height, IReadOnlyList<Mark> marks) =>
        new(new Axis("") { Min = 0, Max = width }, new Axis("") { Min = 0, Max = height }, marks)
        {
            Aspect = height / width,
            Framed = false,
        };
}
