using System.CommandLine;
using System.Text.Json.Nodes;
using Nasch.Commands.Running;
using Nasch.Commands.Terminal;
using Nasch.Jobs;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Planning;
using Nasch.Randomness;
using Nasch.Reports.Documents;
using Nasch.Reports.Pages;
using Nasch.Runs;
using Nasch.Runs.Files;
using Nasch.Runs.Folders;
using Nasch.Runs.Jobs;
using Nasch.Runs.Output;
using Nasch.Runs.Progress;
using Nasch.Studies;

namespace Nasch.Commands.Verbs;

/// <summary><c>nasch spacetime</c>: pictures of one run, and its trajectories.</summary>
internal static class SpaceTimeCommand
{
    private const int DefaultLength = 600,
        DefaultSteps = 400,
        DefaultRelax = 10_000;
    private const int MostCellsShown = 2000,
        MostSteps = 10_000;
    private const double MostRows = 2e7,
        MostRelaxSeconds = 600;

    // Roughly, for a dry run.
    private const double RowBytes = 18, HeightBytes = 4, BytesASecond = 3e7;

    public static Command Create()
    {
        var command = new Command(
            "spacetime",
            "Draw space-time diagrams and the surface, and export the trajectories.");
        var flags = new JobFlags(command, StudyKind.Simulate, key => key.Name switch
            {
                "realisations" or "cell_length" or "step_time" => null,
                "length" =>
                    $"Cells in the ring, of which the pictures show at most {MostCellsShown}. Default {DefaultLength}.",
                "steps" => $"Steps to record. Default {DefaultSteps}.",
                "relax" => $"Steps to discard first. Default {DefaultRelax}, or 0 if a start is given.",
                "density" => "Cars per cell. Default 0.173.",
                "start" => "equal, random, megajam, or a road such as ..3..2.",
                _ => key.Help,
            });
        Option<string> folder = command.AddText("--out", "DIR", "A new or empty folder for the pictures.");
        Option<string> threads = command.AddText(
            "--threads",
            "N",
            "Accepted for the sake of scripts: one ring takes one thread.");
        Option<bool> noReport = command.AddSwitch("--no-report", "Write the data alone.");
        Option<bool> dryRun = command.AddDryRun();
        Option<bool> json = command.AddJson();
        command.SetAction(parsed =>
        {
            Values.Count("threads", parsed.GetValue(threads) ?? "1", 1, JobRules.MaxThreads);
            Job job = Checked(flags.Read(parsed));
            InvocationConfiguration streams = parsed.InvocationConfiguration;
            var options =
                new RunOptions(parsed.GetValue(folder), 1, parsed.GetValue(json), streams.Output, streams.Error);
            ResultTables.WarnOfRules(options.Error, job);
            if (parsed.GetValue(dryRun))
                DryRun.Print(job, CostOf(job), options);
            else
                Run(job, options with { Draws = !parsed.GetValue(noReport) });
        });
        return command;
    }

    private static void Run(Job job, RunOptions options)
    {
        string path = ClaimedFolder.Claim(options.Folder, "nasch-spacetime", JobText.Identity(job));
        string trajectories = Path.Combine(path, "trajectories.csv"), surface = Path.Combine(path, "surface.csv");
        JobFile.StoreCells(path, job);
        SpaceTime picture = Record(job, trajectories);
        WriteSurface(picture, surface);
        if (options.Draws && !ReportFiles.Write(path, () => Compose(job, picture), options.Error, dataIsNew: false))
            throw new IOException($"The pictures were not drawn. The trajectories are in {trajectories}.");

        string? report = options.Draws ? ReportFiles.PathIn(path) : null;
        string pictures = report is null ? "" : $"Pictures: {report}\n";
        options.Output.Write(options.Json
            ? Summary.Text(
                new JsonObject { ["report"] = report, ["trajectories"] = trajectories, ["surface"] = surface })
            : $"{pictures}Trajectories: {trajectories}\nSurface: {surface}\n");
    }

    /// <summary>That of running the ring, and of a row for each car and a height for each cell in each step.</summary>
    private static JobCost CostOf(Job job)
    {
        Ring ring = RingOf(job);
        double steps = job.Steps.GetValueOrDefault() + 1;
        double bytes = steps * ((RowBytes * ring.Cars) + (HeightBytes * Math.Min(ring.Length, MostCellsShown)));
        JobCost cost = JobCost.Of(job, threads: 1);
        double seconds = cost.Seconds + (bytes / BytesASecond);
        return cost with { Seconds = seconds, CoreSeconds = seconds, DiskBytes = cost.DiskBytes + bytes };
    }

    private static Job Checked(Job asked)
    {
        if (asked.PointCount > 1 || asked.AutoDensity)
            throw new BadInputException("spacetime draws one model: give each flag a single number.");
        bool startsEqually =
            asked is { Start: null, SuppliedStart: null, Models: [{ Family.StartsOnlyExactly: false }] };
        Job job = asked with
        {
            Length = asked.Length ?? DefaultLength,
            Steps = asked.Steps ?? DefaultSteps,
            Relax = asked.Relax ?? (startsEqually ? DefaultRelax : 0),
        };
        Ring ring = RingOf(job);
        JobRules.Require("steps", job.Steps, 1, MostSteps);
        JobRules.Require("relax", job.Relax, 0, Math.Floor(MostRelaxSeconds / ring.StepSeconds));
        return (double)Math.Max(ring.Cars, ring.Length / 64) * job.Steps.Value <= MostRows
            ? job
            : throw new InvalidJobException(
                "length",
                Words.Of($"and --steps give too many rows of trajectories; at most {MostRows:0} are allowed."));
    }

    private static Ring RingOf(Job job) => Chains.Planned(job.Models[0], job.Kernel, job.Length.GetValueOrDefault());

    private static Page Compose(Job job, SpaceTime picture) => SpaceTimeReport.Compose(
        job.Models[0] with { Density = RingOf(job).Density },
        picture,
        new(job.Title ?? "Traffic in space and time", JobText.Command(job, "spacetime"), Product.Version, null));

    /// <summary>The heights at the left edge of each cell that is shown, as <c>nasch analyse</c> reads them.</summary>
    private static void WriteSurface(SpaceTime picture, string path) => Csv.Write(
        path,
        ["t", .. Enumerable.Range(0, picture.Sites).Select(cell => Words.Of($"h{cell}"))],
        Enumerable.Range(0, picture.Steps).Select(step => picture.Heights(step)[..^1].Prepend(step)));

    /// <summary>Runs the ring and writes its trajectories.</summary>
    private static SpaceTime Record(Job job, string path)
    {
        Model model = job.Models[0];
        Ring ring = RingOf(job);
        StreamKey key = StreamKey.Of(job.Seed, model.StreamName).For(Purpose.Picture);
        Traffic start = job.SuppliedStart?.State ?? ring.Arrange(JobPoint.ArrangementOf(job.Start ?? Start.Equal), key);
        IChain chain = ring.Start(start, key);
        chain.Advance(job.Relax.GetValueOrDefault());

        SpaceTime? picture = null;
        AtomicFile.Write(path, stream =>
        {
            using var rows = new StreamWriter(stream, leaveOpen: true);
            var tracker = new CarTracker(model);
            Dictionary<int, string> names =
                model.Parts.DistinctKinds.ToDictionary(kind => kind.Number, kind => kind.Name);
            string Kind(int number) => names.TryGetValue(number, out string? name) ? $"{name}," : "";
            void Write(int step, Traffic traffic)
            {
                foreach ((int car, (int lane, int cell, int speed, int kind)) in tracker.Follow(traffic).Index())
                    rows.Write(Words.Of($"{step},{car},{lane + 1},{cell},{speed},{Kind(kind)}{Csv.Format}\n"));
            }

            rows.Write($"step,car,lane,position,speed,{(names.Count > 0 ? "kind," : "")}format\n");
            int steps = (int)job.Steps.GetValueOrDefault() + 1;
            picture = SpaceTime.Record(chain, ring, Math.Min(ring.Length, MostCellsShown), steps, Write);
        });
        return picture!;
    }
}
