namespace Nasch.Reports.Pages;

/// <summary>What came of rendering a page or a figure. Writing it is left to the caller.</summary>
/// <param name="Files">With their paths below the page's folder.</param>
/// <param name="Failures">For each figure that could not be drawn, the reason.</param>
internal sealed record Rendered(IReadOnlyList<(string Path, byte[] Bytes)> Files, IReadOnlyList<string> Failures);
