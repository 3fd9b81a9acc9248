using Nasch.Reports.Pages;
using Nasch.Studies;

namespace Nasch.Reports.Content;

internal static class Verdicts
{
    public static string Word(this Verdict verdict) => Words.Name(verdict);

    public static Tone ToneOf(Verdict verdict) => verdict switch
    {
        Verdict.Kpz => Tone.Good,
        Verdict.PreAsymptotic => Tone.Caution,
        Verdict.NotKpz => Tone.Bad,
        _ => Tone.Neutral,
    };
}
