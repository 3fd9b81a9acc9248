using Nasch.Studies;

namespace Nasch.Runs.Jobs;

/// <summary>The settings whose values are a user's own text, never a number or a list.</summary>
internal static class TextKeys
{
    public const string TitleName = "title", StartFileName = "start_file", CellsName = "cells";

    private const int LongestTitle = 1000;

    public static JobKey Title { get; } = new(
        TitleName, "TEXT", "A heading for the report.", Enum.GetValues<StudyKind>(), SetTitle, job => job.Title);

    public static bool Has(JobKey key) => key.Name is TitleName or StartFileName or CellsName;

    private static Job SetTitle(Job job, string text) =>
        text.Length > LongestTitle
            ? throw new InvalidJobException(TitleName, $"is over {LongestTitle} characters long.")
        : text.AsSpan().ContainsAny('\uFFFD', Input.InputFile.Undecoded)
            ? throw new InvalidJobException(TitleName, "is in an unknown code page. Give it in UTF-8.")
        : job with { Title = string.IsNullOrWhiteSpace(text) ? null : text };
}
