using Nasch.Reports.Pages;
using Nasch.Studies;

namespace Nasch.Reports.Content;

internal static class Verdicts
{
    public static string Word(this Verdict verdict) => verdict switch
    {
        Verdict.Kpz => "kpz",
        Verdict.PreAsymptotic => "pre-asymptotic",
        Verdict.NotKpz => "not-kpz",
        Verdict.Inconclusive => "inconclusive",
        Verdict.NotApplicable => "not-applicable",
        _ => throw new ArgumentOutOfRangeException(nameof(verdict)),
    };

    public static Tone ToneOf(Verdict verdict) => verdict switch
    {
        Verdict.Kpz => Tone.Good,
        Verdict.PreAsymptotic => Tone.Caution,
        Verdict.NotKpz => Tone.Bad,
        _ => Tone.Neutral,
    };
}
