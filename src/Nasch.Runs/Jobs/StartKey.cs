using Nasch.Models;
using Nasch.Studies;

namespace Nasch.Runs.Jobs;

/// <summary>The setting <c>start_file</c>. It needs the ring and the models, so it is applied after them.</summary>
internal static class StartKey
{
    private const string Name = TextKeys.StartFileName;

    public static JobKey For(params StudyKind[] studies) => new(
        Name,
        "FILE",
        "A table of cars to start from, with columns position, speed and lane. It needs --length and sets the density.",
        studies,
        Load,
        job => job.SuppliedStart is { IsTyped: false } file ? file.Source : null);

    /// <summary>Gives every model the density of the supplied cars. One that the user gave must agree.</summary>
    public static Job SetDensity(Job job, bool densityGiven)
    {
        if (job.SuppliedStart is not { State: var state })
            return job;

        int perLane = state.Cars / state.Lanes.Count;
        double density = (double)perLane / state.Length;
        string start = job.SuppliedStart.IsTyped ? "start" : "start file";
        bool swept = job.Models.Select(model => model.Density).Distinct().Skip(1).Any();
        return densityGiven && (swept || job.Models[0].CarsPerLane(state.Length) != perLane)
            ? throw new InvalidJobException(
                "density", Words.Of($"is set by the {start}, whose {state.Cars} cars give {density}. Leave it out."))
            : job with { Models = [.. job.Models.Select(model => model with { Density = density })] };
    }

    private static Job Load(Job job, string path)
    {
        if (job.Length is not { } length)
        {
            throw new InvalidJobException(
                Name, "needs the length of the ring, which the cars do not tell. Give length too.");
        }

        if (job.Models.Any(model => model.Lanes != job.Models[0].Lanes))
            throw new InvalidJobException("lanes", "cannot be swept with a start file, which fits one road.");

        Traffic state = StartFile.Read(path, length, job.Models[0].Lanes, job.Models.Min(model => model.Vmax));
        return job with { SuppliedStart = new(path, state) };
    }
}
