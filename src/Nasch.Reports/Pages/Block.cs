using Nasch.Reports.Figures;
using Nasch.Reports.Rendering;

namespace Nasch.Reports.Pages;

/// <summary>
/// A part of a page. All text is escaped. Notices and code are literal, so they can hold a user's words; the other
/// blocks read theirs as <see cref="Typography.Notation"/>.
/// </summary>
internal abstract record Block;

/// <summary>A heading of level 2 or below. The page's title is level 1.</summary>
internal sealed record Heading(string Text, int Level = 2) : Block;

internal sealed record Paragraph(string Text) : Block;

internal enum Tone
{
    Neutral,
    Good,
    Caution,
    Bad,
}

/// <summary>A box that stands out: a title, a leading sentence if any, and a list.</summary>
internal sealed record Notice(Tone Tone, string Title, string? Lead, IReadOnlyList<string> Items) : Block;

/// <summary>A table whose first column names its rows. Cells beyond the header are left out.</summary>
internal sealed record Table(IReadOnlyList<string> Header, IReadOnlyList<IReadOnlyList<string>> Rows) : Block
{
    /// <summary>A last row that is set apart, such as the limits of the columns.</summary>
    public IReadOnlyList<string>? Footer { get; init; }
}

/// <summary>A figure, shown in the page and saved beside it. Its name must be unique in the page.</summary>
internal sealed record FigureBlock(Figure Figure, string Caption) : Block
{
    public FigureBlock(string name, IReadOnlyList<Panel> panels, string caption)
        : this(new Figure(name, panels), caption) { }

    /// <summary>As it is shown: made legible, and with a caption that says what its bars and dots are.</summary>
    public FigureBlock Finished()
    {
        Figure figure = Legible.Of(Figure);
        Mark[] marks = [.. figure.Panels.SelectMany(panel => panel.Marks)];
        bool Has<T>() => marks.Any(mark => mark is T && Extent.Data(mark).Any(at => at.Error > 0));
        string? errors = (Has<Points>(), Has<Band>()) switch
        {
            (true, true) => "Bars and bands",
            (true, false) => "Bars",
            (false, true) => "Bands",
            _ => null,
        };
        return new(figure, Caption
            + (errors is null ? "" : $" {errors} reach one standard error to either side.")
            + (marks.Any(mark => mark is Points { Style.Marker: Marker.Dot })
                ? " A point is a dot where its marker would touch another."
                : ""));
    }
}

internal sealed record Code(string Text) : Block;

/// <summary>Blocks under a heading. A page leaves it out if there are none.</summary>
internal readonly record struct Section(string Title, IEnumerable<Block> Blocks);
