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
        "A table of cars to start from, with columns position, speed, lane and kind. It needs --length, "
            + "and sets the density.",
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
            : job.WithEachModel(one => WithShares(one, state) with { Density = density });
    }

    /// <summary>A kind's share may be left out too.</summary>
    private static Model WithShares(Model model, Traffic state)
    {
        if (state.Lanes[0].Kinds is null || state.Cars == 0)
            return model;
        double ShareOf(Kind kind)
        {
            int count = state.Only(kind.Number).Cars;
            return kind.Own[OwnKind.Share] is not { } given ? (double)count / state.Cars
                : (int)((given * state.Cars) + 0.5) == count ? given
                : throw new InvalidJobException(Name, Words.Of(
                    $"has {count} {kind.Plural} among {state.Cars} vehicles, which is not the share {given}."));
        }

        double[] shares = [.. model.Kinds.SkipLast(1).Select(ShareOf)];
        return model.OwnKinds is not { } own ? model : model with
        {
            OwnKinds = [.. own.Zip(shares[^own.Count..], (kind, share) => kind.With(OwnKind.Share, share))],
        };
    }

    private static Job Load(Job job, string path)
    {
        if (RunKeys.OneLength(job, "a start file") is not { } length)
        {
            throw new InvalidJobException(
                Name, "needs the length of the ring, which the cars do not tell. Give length too.");
        }

        if (job.Models.Any(model => model.Lanes != job.Models[0].Lanes))
            throw new InvalidJobException("lanes", "cannot be swept with a start file, which fits one road.");

        Traffic state = StartFile.Read(path, length, job.Models);
        return job with { SuppliedStart = new(path, state) };
    }
}
