using System.Text.Json.Nodes;
using Nasch.Commands.Terminal;
using Nasch.Paper;
using Nasch.Planning;
using Nasch.Reports.Documents;
using Nasch.Reports.Paper;
using Nasch.Runs;
using Nasch.Runs.Folders;
using Nasch.Runs.Output;
using Nasch.Runs.Progress;
using Nasch.Studies;

namespace Nasch.Commands.Running;

/// <summary>Runs the jobs behind the paper's figures, each in a folder of its own, and compares the results.</summary>
internal static class PaperRunner
{
    public static int Run(PaperFigure[] figures, PaperScale scale, ulong seed, RunOptions options)
    {
        NamedJob[] jobs = JobsOf(figures, scale, seed);
        foreach (NamedJob job in jobs)
            Feasibility.Check(job.Job, options.Threads);
        if (options.DryRun)
            return PrintCost(figures, jobs, scale, options, options.Output);

        string flags = Words.Of($"--scale {Words.Name(scale)} --seed {seed}");
        string folder = ClaimedFolder.Claim(options.Folder, "nasch-paper", $"nasch paper {flags}");
        using var stop = new StopSignal(options.WallTime);
        if (!options.Shard.IsQuiet)
            PrintCost(figures, jobs, scale, options with { Json = false }, options.Error);

        Dictionary<string, IReadOnlyList<PointResult>> finished = [];
        PaperFigure[] all = figures;
        PaperResults results;

        // The folder keeps the figures of earlier commands, and of those that finish while this one writes.
        do
        {
            results = new(scale, seed, FinishedFigures.With(folder, all), finished);
            if (RunJobs(JobsOf(results.Figures, scale, seed), finished, folder, options, stop) is { } unfinished)
                return unfinished;
            FinishedFigures.Add(folder, results.Figures);
            if ((all = FinishedFigures.With(folder, results.Figures)).Length == results.Figures.Count)
                Write(results, folder, flags, options.Error);
        }
        while (FinishedFigures.With(folder, all).Length > results.Figures.Count);

        if (all.Except(figures).Select(Words.Name).ToArray() is [_, ..] kept)
            options.Error.WriteLine($"note: The results keep the folder's other figures: {string.Join(", ", kept)}.");
        Print(results, options);
        options.Error.WriteLine($"Report: {ReportFiles.PathIn(folder)}");
        return ExitCode.Done;
    }

    private static NamedJob[] JobsOf(IEnumerable<PaperFigure> figures, PaperScale scale, ulong seed) =>
        [.. figures.SelectMany(figure => PaperJobs.For(figure, scale, seed)).DistinctBy(job => job.Name)];

    /// <summary>Null once all the jobs have results, or else the exit code.</summary>
    private static int? RunJobs(
        NamedJob[] jobs,
        Dictionary<string, IReadOnlyList<PointResult>> finished,
        string folder,
        RunOptions options,
        StopSignal stop)
    {
        foreach ((int index, NamedJob job) in jobs.Index().Where(job => !finished.ContainsKey(job.Item.Name)))
        {
            if (!options.Shard.IsQuiet)
                options.Error.WriteLine($"Job {index + 1} of {jobs.Length}: {job.Name}");
            RunOutcome outcome = FolderRunner.Run(
                job.Job,
                options with
                {
                    Folder = Path.Combine(folder, job.Name),
                },
                stop);
            if (outcome.Stopped)
                return JobRunner.Unfinished(outcome, options, stop);
            if (outcome.Points is { } points && (!options.Shard.IsQuiet || JobRunner.Speaks(outcome, options)))
                finished[job.Name] = points;
        }

        if (finished.Count < jobs.Length)
        {
            options.Error.WriteLine(
                "This part of the work is done. Once all are, the command without --shard or --until draws the figures."
            );
            return ExitCode.Done;
        }

        return null;
    }

    private static void Write(PaperResults results, string folder, string flags, TextWriter error)
    {
        bool all = results.Figures.Count == Enum.GetValues<PaperFigure>().Length;
        string command = string.Join(' ', ["nasch paper", .. all ? [] : results.Figures.Select(Words.Name), flags]);
        var context = new ReportContext("The paper, reproduced", command, Product.Version, null);
        bool isNew = StoredSummary.Write(folder, Summary.Text(PaperSummary.Of(results)));
        ReportFiles.Write(folder, () => PaperReport.Compose(results, context), error, isNew);
    }

    private static void Print(PaperResults results, RunOptions options)
    {
        if (options.Json)
        {
            options.Output.Write(Summary.Text(PaperSummary.Of(results)));
        }
        else
        {
            TextTable.Print(
                options.Output,
                ["quantity", "paper", "ours", "difference", "in errors"],
                PaperNumbers
                    .Of(results)
                    .Select(row =>
                        new[]
                        {
                            row.Quantity,
                            $"{row.Paper}",
                            $"{row.Ours}",
                            Words.Of($"{100 * row.RelativeDifference:+0.00;-0.00;0.00} %"),
                            Words.Of($"{row.Sigmas:+0.0;-0.0;0.0}"),
                        }));
            foreach (Claim claim in PaperClaims.Of(results))
            {
                options.Output.WriteLine(
                    $"{claim.Holds switch { true => "holds", false => "fails", null => "open " }}  {claim.Statement} "
                        + $"{claim.Evidence}"
                );
            }
        }
    }

    private static int PrintCost(
        PaperFigure[] figures,
        NamedJob[] jobs,
        PaperScale scale,
        RunOptions options,
        TextWriter writer)
    {
        if (scale >= PaperScale.Night && jobs.Length > 0)
            options.Error.WriteLine("Working out the cost from pilot runs.");
        (string Name, int[] Figures, double Seconds)[] costs =
        [
            .. jobs.Select(job =>
                (
                    job.Name,
                    figures
                        .Where(figure => PaperJobs.For(figure, scale, 0).Any(other => other.Name == job.Name))
                        .Select(figure => (int)figure)
                        .ToArray(),
                    Seconds(job.Job, options.Threads))),
        ];
        double total = costs.Sum(cost => cost.Seconds);
        if (options.Json)
        {
            writer.Write(
                Summary.Text(
                    new JsonObject
                    {
                        ["threads"] = options.Threads,
                        ["seconds"] = Math.Round(total),
                        ["jobs"] = Summary.List(costs, cost => new JsonObject
                        {
                            ["name"] = cost.Name,
                            ["figures"] = Summary.List(cost.Figures, figure => figure),
                            ["seconds"] = Math.Round(cost.Seconds),
                        }),
                    }));
        }
        else
        {
            TextTable.Print(
                writer,
                [
                    "job",
                    "for figure",
                    Words.Of($"expected time on {options.Threads} thread{(options.Threads == 1 ? "" : "s")}"),
                ],
                [
                    .. costs.Select(cost =>
                        new[] { cost.Name, string.Join(", ", cost.Figures), Words.Duration(cost.Seconds) }),
                    ["all", "", Words.Duration(total)],
                ]);
        }

        return ExitCode.Done;
    }

    // Automatic sizes are chosen to meet a budget, so only given ones need a pilot.
    private static double Seconds(Job job, int threads) =>
        job.Length is null
            ? new StudyRun(job).ExpectedSeconds * MachineSpeed.Slowness(job) / threads
            : JobCost.Of(job, threads).Seconds;
}
