using System.CommandLine;
using System.Text.Json;
using Nasch.Commands.Verbs;
using Nasch.Models;
using Nasch.Paper;
using Nasch.Runs;
using Nasch.Runs.Jobs;
using Nasch.Studies;

namespace Nasch.Cli.Tests.Jobs;

/// <summary>What is stored means what was run.</summary>
public sealed class RoundTripTests : IDisposable
{
    private const string Letters = "ab1 ,:=#-@'\"\\[]$é\t\n\r\u007F\u0085\u00A0\u2028\uFEFF";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Store_RandomFlags_ComeBackThroughTheFileAndThroughFlags()
    {
        var random = new Random(1);
        HashSet<string> covered = [];
        int accepted = 0;
        for (int trial = 0; trial < 4000; trial++)
        {
            StudyKind study = random.GetItems(Enum.GetValues<StudyKind>(), 1)[0];
            (JobKey Key, string Text)[] settings =
                [.. JobKeys.Of(study).Where(_ => random.Next(3) == 0).Select(key => (key, Value(key, random)))];

            // Most jobs would be refused if a text rule met the keys that it rules out.
            bool isText = trial % 4 == 0 && settings.Any(setting => setting.Key == RuleKeys.Rule);
            settings = Array.FindAll(settings, setting =>
                isText
                    ? setting.Key.Name is not ("model" or "lanes" or "p0")
                    : setting.Key.Name is not ("rule" or "set" or "no_proof"));
            settings = Array.FindAll(settings, setting =>
                trial % 3 == 0 || setting.Key.Name is not ("kind" or "lane_rule" or "update" or "cells"));
            settings = Array.ConvertAll(settings, setting =>
                setting.Key.Name == "model" && settings.Any(other => other.Key.Name == "coupling")
                    ? setting with { Text = "coupled-lanes" }
                    : setting);
            if (TryFlags(study, settings) is not { } job)
                continue;
            accepted++;
            covered.UnionWith(settings.Select(setting => setting.Key.Name));
            AssertSame(job, ThroughFile(job));
            AssertSame(job, TryFlags(study, JobKeys.Settings(job)));
        }

        Assert.InRange(accepted, 150, 4000);
        Assert.Equal(JobKeys.All.Select(key => key.Name).Order(), covered.Order());
    }

    [Fact]
    public void Store_JobsOfThePaper_ComeBack() => Assert.All(
        from scale in Enum.GetValues<PaperScale>()
        from figure in Enum.GetValues<PaperFigure>()
        from named in PaperJobs.For(figure, scale, seed: 3)
        select named.Job,
        job => AssertSame(job, ThroughFile(job)));

    private static Job? TryFlags(StudyKind study, IEnumerable<(JobKey Key, string Text)> settings)
    {
        var command = new Command("test");
        var flags = new JobFlags(command, study);
        ParseResult parsed = command.Parse(
            [.. settings.SelectMany(setting => JobText.Flag(setting.Key, setting.Text))],
            new ParserConfiguration { ResponseFileTokenReplacer = null });
        Assert.Empty(parsed.Errors);
        try
        {
            return flags.Read(parsed);
        }
        catch (Exception refusal) when (refusal is InvalidJobException or BadInputException)
        {
            return null;
        }
    }

    private static void AssertSame(Job job, Job? back)
    {
        Assert.NotNull(back);
        Assert.Equal(job.Models, back.Models);
        Assert.Equal(job.Times, back.Times);
        Assert.Equal(Cars(job), Cars(back));
        Assert.Equal(JsonSerializer.Serialize(job.Sites), JsonSerializer.Serialize(back.Sites));
        Assert.Equal(
            job,
            back with
            {
                Models = job.Models,
                Times = job.Times,
                SuppliedStart = job.SuppliedStart,
                Sites = job.Sites,
            });
        Assert.Equal(JobText.Identity(job), JobText.Identity(back));

        static string? Cars(Job job) => job.SuppliedStart is { } start ? StartText.Of(start.State) : null;
    }

    private Job ThroughFile(Job job)
    {
        // Storing waits for the disk, so it is kept for the jobs that need a second file.
        if (job.SuppliedStart is null && job.Models[0].Cells is null)
            File.WriteAllText(scratch[JobFile.StoredName], JobText.Toml(job));
        else
            JobFile.Store(scratch[""], job);
        return JobFile.Read(scratch[JobFile.StoredName]);
    }

    /// <summary>A new key is tried with counts, and fails the test until it gets values that it takes.</summary>
    private string Value(JobKey key, Random random)
    {
        return key.Name switch
        {
            "model" => List(() => Pick([.. Rule.BuiltIn.Select(rule => rule.Name)])),
            "rule" => $"param q = 1\nv = min(gap, chance(q)) # {Pick("", "'''\"\"\"", "\\", "\u007F\u2028é")}",
            "set" => $"q={List(Fraction)}",
            "lanes" => List(() => Pick("1", "1", "2", "4")),
            "lane_rule" => Pick("keep-right", "change = chance(p_change) # '\\"),
            "no_proof" => "true",
            "car_length" => List(() => Pick("1", "2")),
            "kind" => Pick("bus:share=0.125:length=2", "a:share=1/8:p=0.5,b:share=0.25:vmax=1"),
            "sweep" => Pick("product", "zip"),
            "length" => List(() => Pick("2e4", "1_000")),
            "entry_speed" => List(() => Pick("0", "1")),
            "vmax" => List(() => Pick("1", "5", "63", "2:4:1")),
            "density" when random.Next(5) == 0 => "auto",
            "p" or "p0" or "p_change" or "density" or "alpha" or "beta" or "truck_share" or "truck_p" => List(Fraction),
            "truck_vmax" => "1",
            "coupling" => List(() => Pick("0.5", "0.75")),
            "boundary" => Pick("simple", "feeder", "ring"),
            "light" => Pick("9:5:5", "30:1:2:7,40:3:3", "9:5,6:5,5", "9,10:5:5:0,3;40:3:3"),
            "slow" => Pick("5:9:vmax=1", "5:9:p=0.1,20:30:p=0.7:vmax=1", "5:9,12:p=0.1:0.2:0.1"),
            "ramp" => $"50:{random.Next(1, 9)}e-3",
            "detector" => Pick("7", "10:50:20"),
            "alpha_schedule" or "beta_schedule" => Pick("10:1,5:0", "3:0.25"),
            "start" => Pick([.. Enum.GetNames<Start>()]),
            "kernel" => Pick([.. Enum.GetNames<Kernel>()]),
            "times" => List(() => Pick("7", "1e3", "100:400:100")),
            "resolution" => $"{1 << random.Next(6)}",
            "density_step" or "effort" or "precision" or "cell_length" or "step_time" =>
                Words.Of($"{random.NextDouble() / 8}"),
            "seed" => Pick("0", $"{ulong.MaxValue}", $"{random.NextInt64()}"),
            "title" => Pick("2026", "0.1,0.2", "true", new(random.GetItems(Letters.AsSpan(), random.Next(1, 12)))),
            "start_file" => StartFile(),
            "update" => Pick("parallel", "continuous"),
            "cells" => Cells(),
            _ => Pick("2e4", "1_000", $"{random.Next(400, 100_000)}"),
        };

        string Pick(params string[] choices) => choices[random.Next(choices.Length)];

        string List(Func<string> item) => string.Join(',', Enumerable.Range(0, random.Next(1, 4)).Select(_ => item()));

        string Fraction() => Pick("0", "-0", "1", "0.5", "1e-7", "0.1:0.3:0.1", Words.Of($"{random.NextDouble()}"));

        string Cells()
        {
            string path = scratch["my cells, 1.csv"];
            File.WriteAllText(
                path, Words.Of($"p\n{string.Concat(Enumerable.Repeat("0.5\n", 60))}{random.NextDouble()}\n"));
            return path;
        }

        string StartFile()
        {
            string path = scratch["my cars, 1.csv"];
            File.WriteAllText(path, $"position,speed\n{random.Next(1, 400)},1\n0,0\n");
            return path;
        }
    }
}
