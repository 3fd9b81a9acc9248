using System.CommandLine;
using System.Text.Json.Nodes;
using Nasch.Commands.Terminal;
using Nasch.Models;
using Nasch.Planning;
using Nasch.Runs;
using Nasch.Runs.Jobs;
using Nasch.Runs.Output;
using Nasch.Studies;

namespace Nasch.Commands.Verbs;

/// <summary><c>nasch bench</c>: which kernel this machine runs, and how fast.</summary>
internal static class BenchCommand
{
    private const int DefaultLength = 200_000,
        MostModels = 100;

    private static readonly Model[] Usual =
    [
        new(),
        new() { P = 0.3 },
        new() { Vmax = 1, Density = 0.5 },
        new()
        {
            Vmax = 5,
            P = 0.5,
            Density = 0.1,
        },
        new()
        {
            Lanes = 2,
            Vmax = 2,
            Density = 0.25,
        },
    ];

    public static Command Create()
    {
        var command = new Command("bench", "Time the kernel on this machine, for the usual models or the one given.");
        var flags = new JobFlags(command, StudyKind.Simulate, key => key.OfModel ? key.Help
            : key.Name == "length" ? $"Cells in the ring. Default {DefaultLength}."
            : null);
        Option<bool> json = command.AddJson();
        command.SetAction(parsed =>
        {
            Job job = flags.Read(parsed);
            if (job.Models.Count > MostModels || job.AutoDensity)
            {
                throw new BadInputException(
                    $"bench times at most {MostModels} models, each with a number for its density.");
            }

            Feasibility.Check(job, 1);
            int length = RunKeys.OneLength(job, "bench") ?? DefaultLength;
            bool usual = RuleCatalog.Default == Rule.Nasch && !flags.NameAModel(parsed);
            Print(
                [.. (usual ? Usual : job.Models).Select(model => Time(model, length))],
                parsed.GetValue(json),
                parsed.InvocationConfiguration.Output);
        });
        return command;
    }

    private static (Model Model, double Fast, double Plain) Time(Model model, int length) =>
        (
            model,
            MachineSpeed.UpdatesPerSecond(new Ring(model, Kernel.Fast, length), 0.03),
            MachineSpeed.UpdatesPerSecond(new Ring(model, Kernel.Plain, length), 0.03));

    private static void Print((Model Model, double Fast, double Plain)[] rates, bool json, TextWriter output)
    {
        string kernel = Chains.Name(new Ring(rates[0].Model, Kernel.Fast, Simd.Plane.Lanes));
        if (json)
        {
            output.Write(
                Summary.Text(
                    new JsonObject
                    {
                        ["kernel"] = kernel,
                        ["processors"] = Environment.ProcessorCount,
                        ["cases"] = Summary.List(rates, rate => new JsonObject
                        {
                            ["model"] = Summary.Of(rate.Model),
                            ["updates_per_second"] = Summary.Number(rate.Fast),
                            ["plain_updates_per_second"] = Summary.Number(rate.Plain),
                        }),
                    }));
            return;
        }

        output.WriteLine(
            $"Kernel: {kernel}. Processors: {Environment.ProcessorCount}. Car updates a second on one thread:");
        TextTable.Print(
            output,
            ["model", "kernel", "plain rule", "ratio"],
            rates.Select(rate =>
                new[]
                {
                    ResultTables.Describe(rate.Model),
                    Words.Of($"{rate.Fast:0.0e0}"),
                    Words.Of($"{rate.Plain:0.0e0}"),
                    Words.Of($"{rate.Fast / rate.Plain:F0}"),
                }));
    }
}
