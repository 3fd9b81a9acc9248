using System.CommandLine;
using System.CommandLine.Parsing;
using Nasch.Commands.Help;
using Nasch.Commands.Running;
using Nasch.Commands.Verbs;
using Nasch.Runs;
using Nasch.Runs.Jobs;
using Nasch.Studies;

namespace Nasch.Commands;

/// <summary>
/// The command line: parses, runs a command, and turns whatever goes wrong into one line and an exit code.
/// </summary>
internal static class App
{
    public static Command Root()
    {
        var root = new Command(
            "nasch",
            "Is this traffic model in the Kardar-Parisi-Zhang class, and with what coefficients?")
        {
            StudyCommand.Create(
                StudyKind.Kpz,
                "Measure the coefficients, compare with the KPZ laws, and give a verdict."),
            StudyCommand.Create(StudyKind.Hydro, "Measure the stationary coefficients alone."),
            StudyCommand.Create(
                StudyKind.Simulate, "Run one ring, and measure its flow, speeds, gaps, headways and jams."),
            StudyCommand.Create(StudyKind.Relaxation, "See how long runs from different starts take to agree."),
            StudyCommand.Create(
                StudyKind.Road, "Run an open road, with its entry and exit, lights, ramps and slow stretches."),
            StudyCommand.Create(
                StudyKind.Modes, "Find the two normal modes of cars and trucks, their classes and their peaks."),
            SpaceTimeCommand.Create(),
            PaperCommand.Create(),
            RunCommand.Create(),
            StatusCommand.Create(),
            MergeCommand.Create(),
            ReportCommand.Create(),
            SlurmCommand.Create(),
            LawCommand.Create(),
            BenchCommand.Create(),
            CompareCommand.Create(),
            AnalyseCommand.Create(),
            CompletionCommand.Create(),
            HelpWithExamples.Option(),
            new VersionOption(),
        };
        return root;
    }

    public static int Run(string[] args, TextWriter output, TextWriter error, params Models.Rule[] rules)
    {
        // Scripts call law in loops, and compiling the other commands' flags would take longer than its own work.
        Command root = args is ["law", ..] ? new("nasch") { LawCommand.Create(), HelpWithExamples.Option() } : Root();

        args = Misspellings.Mend(root, args);

        // An argument that starts with @ is a name like any other, not a file of arguments.
        ParseResult parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            RuleCatalog.Host(rules);
            return parsed.Action is System.CommandLine.Invocation.ParseErrorAction
                ? throw new BadInputException(Explain(parsed))
                : parsed.Invoke(
                    new InvocationConfiguration
                    {
                        Output = output,
                        Error = error,
                        EnableDefaultExceptionHandler = false,
                    });
        }
        catch (InvalidJobException invalid)
        {
            return Fail(ExitCode.BadInput, $"{JobKey.FlagOf(invalid.Key)} {invalid.Problem}");
        }
        catch (Exception bad) when (bad is BadInputException or Models.RuleViolationException)
        {
            return Fail(ExitCode.BadInput, bad.Message);
        }
        catch (IOException full) when (Runs.Files.Disk.IsFull(full))
        {
            const string Advice = "What was saved before is intact: make room, and run the same command again.";
            return Fail(ExitCode.Failed, $"The disk is full ({full.Message}). {Advice}");
        }
        catch (Runs.Files.WriteFailedException failure)
        {
            return Fail(ExitCode.Failed, $"{failure.Message}. What was saved before is intact.");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or OutOfMemoryException)
        {
            return Fail(ExitCode.Failed, failure.Message);
        }
        catch (Exception fault)
        {
            return Fail(
                ExitCode.Failed,
                $"a fault in Nasch itself; please report it with the command you ran.\n{fault}");
        }

        int Fail(int code, string message)
        {
            error.WriteLine($"error: {message}");
            return code;
        }
    }

    private static string Explain(ParseResult parsed)
    {
        CommandResult command = parsed.CommandResult;
        string help = command.Parent is null ? "nasch --help" : $"nasch {command.Command.Name} --help";
        string problem = Misspellings.Explain(parsed) ?? parsed.Errors[0].Message;
        return $"{problem} See '{help}'.";
    }
}
