using Nasch.Engine;
using Nasch.Jobs;
using Nasch.Models;
using Nasch.Observables;
using Nasch.Plans;
using Nasch.Randomness;
using Nasch.Studies;

namespace Nasch.Planning;

/// <summary>Plans the runs that follow several starts to four times T_relax.</summary>
internal sealed class StartsPlanner(JobPoint point)
{
    public const int DefaultLength = 20_000;

    // In continuous time a step costs far more, and gives many samples.
    private const int ContinuousLength = 1000;

    // Frames are taken at T_relax · 2^(k/2), for k between these. The first only begins the flow's first interval.
    private const int FirstHalfOctave = -17, LastHalfOctave = 4;

    // The roughness of one ring varies by two thirds, so it takes many to compare starts.
    private const int FewestRealisations = 16, MostRealisations = 4000;

    // The longest wave is followed from this many T_relax on, when every start is forgotten, over lags up to 0.6.
    private const double WaveFrom = 1.5;
    private const int WaveFramesPerRelaxation = 20, WaveLags = 12;

    public Ring Ring { get; } =
        point.Ring(point.Job.Length ?? (point.Model.IsContinuous is true ? ContinuousLength : DefaultLength));

    public IReadOnlyList<Stage> Missing(History history, double relaxationTime)
    {
        if (history.Find(SeriesNames.Starts) is { } series)
            return Continuation.Stages(series, Realisations(series.First.Chains));

        long[] frames =
        [
            .. Enumerable.Range(FirstHalfOctave, LastHalfOctave - FirstHalfOctave + 1)
                .Select(k => (long)Math.Min(Math.Ceiling(relaxationTime * Math.Pow(2, k / 2.0)), JobRules.MaxSteps))
                .Distinct(),
        ];
        long interval = (long)Math.Ceiling(frames[^1] / 4.0 / WaveFramesPerRelaxation);
        long from = Math.Min((long)(WaveFrom * frames[^1] / 4), Math.Max(frames[^1] - (WaveLags * interval), 0));
        var wave = new FrameSchedule(from, interval, (frames[^1] - from) / interval);
        ChainPlan[] chains =
        [
            .. Starts().Select((start, index) => new ChainPlan(
                Ring,
                start.Plan,
                point.Key.ForEachUnit(Purpose.Relaxation).For(Purpose.Leg, index),
                frames[^1],
                [new ObserverPlan.Timeline(start.Name, frames), new ObserverPlan.Wave(start.Name, wave, WaveLags)],
                Ring.Seconds(frames[^1], frames.Length + wave.Frames))),
        ];
        return [new(SeriesNames.Starts, Phase.Sampling, Realisations(chains), Ring, chains)];
    }

    private IEnumerable<(string Name, StartPlan Plan)> Starts()
    {
        foreach (Start start in (Start[])[Start.Equal, Start.Random, Start.Megajam])
            yield return (Words.Name(start), new StartPlan.Arranged(JobPoint.ArrangementOf(start)));
        if (point.Job.SuppliedStart is not null)
            yield return ("file", new StartPlan.Supplied());
    }

    private int Realisations(IReadOnlyList<ChainPlan> chains) => point.Job.Realisations ?? (int)Math.Max(
        RoundNumbers.Up(
            point.Budget.Starts / (chains.Count * chains[0].Steps * Ring.StepSeconds), MostRealisations),
        FewestRealisations);
}
