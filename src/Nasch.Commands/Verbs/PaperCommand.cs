using System.CommandLine;
using System.Globalization;
using Nasch.Commands.Running;
using Nasch.Paper;
using Nasch.Runs;
using Nasch.Runs.Jobs;

namespace Nasch.Commands.Verbs;

/// <summary><c>nasch paper</c>.</summary>
internal static class PaperCommand
{
    public static Command Create()
    {
        string[] names = [.. Enum.GetValues<PaperFigure>().Select(Words.Name)];
        var figures = new Argument<string[]>("FIGURE")
        {
            Arity = ArgumentArity.ZeroOrMore,
            HelpName = "FIGURE",
            Description = $"By number from 1 to {names.Length}, or by name: {string.Join(", ", names)}. Default: all.",
        };
        figures.CompletionSources.Add(names);
        var command = new Command("paper", "Draw the paper's figures from simulation, and check its numbers.")
        {
            figures,
        };
        Option<string> scale = command.AddText(
            "--scale",
            "quick|standard|night|full",
            "On two cores quick (the default) takes minutes and standard an hour. full uses the paper's L, P, M and τ; "
                + "night reaches their errors with less work."
        );
        Option<string> seed = command.AddText("--seed", "S", "Seed of every random stream. Default 1.");
        var run = new RunFlags(command);
        command.SetAction(parsed =>
            PaperRunner.Run(
                parsed.GetValue(figures) is [_, ..] chosen
                    ? [.. chosen.Select(Figure).Distinct().Order()]
                    : Enum.GetValues<PaperFigure>(),
                Values.Choice<PaperScale>("scale", parsed.GetValue(scale) ?? "quick"),
                (ulong)Values.Count("seed", parsed.GetValue(seed) ?? "1", 0, ulong.MaxValue),
                run.Read(parsed)));
        return command;
    }

    private static PaperFigure Figure(string text)
    {
        PaperFigure[] all = Enum.GetValues<PaperFigure>();
        return all.Cast<PaperFigure?>()
            .FirstOrDefault(figure =>
                ((int)figure!).ToString(CultureInfo.InvariantCulture) == text
                || Words.Name(figure.Value).Equals(text, StringComparison.OrdinalIgnoreCase))
            ?? throw new BadInputException(
                $"A figure must be a number from 1 to {all.Length} or one of "
                    + $"{string.Join(", ", all.Select(Words.Name))}, not '{text}'."
            );
    }
}
