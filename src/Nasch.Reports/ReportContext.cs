namespace Nasch.Reports;

/// <summary>What a report says about its run. Every part is shown as literal text.</summary>
/// <param name="Title">The title of the page.</param>
/// <param name="Command">The command that repeats the run.</param>
/// <param name="Version">The version of the program.</param>
/// <param name="Notice">A sentence to show above all results, such as that they are partial.</param>
internal sealed record ReportContext(string Title, string Command, string Version, string? Notice);
