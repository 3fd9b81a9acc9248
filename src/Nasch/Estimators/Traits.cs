using Nasch.Engine;
using Nasch.Observables;
using Nasch.Plans;

namespace Nasch.Estimators;

/// <summary>
/// Whether drivers forget their past. With a_s and b_s the shares of an early and a late window that a driver spends in
/// the situation s, and p_s the mean of both over all drivers,
/// <code>R(lag) = Σ_s cov(a_s, b_s) / p_s</code>
/// counts the traits that are remembered. It is about 1 or more for a trait that is kept, however weak or well hidden,
/// and falls as exp(−r · lag) if that is redrawn at the rate r. A trait that passes from car to car stays on its ring,
/// so R is also taken with whole rings as the drivers, times their number of cars.
/// </summary>
internal sealed class Traits
{
    /// <summary>A trait that outlasts this many steps outlasts the times of any verdict.</summary>
    public const int LongestLag = 1 << 19;

    // A redrawn trait has fallen to this at its own time 1 / r.
    private const double Remembered = 1 / Math.E;

    // Traits that cars draw for themselves give rings an R of about one. Rings in different phases have far more.
    private const double MostWithoutPhases = 4;

    private Traits(IReadOnlyList<(int Lag, double Count)> byLag) => ByLag = byLag;

    /// <summary>The largest R of any view, at rising lags.</summary>
    public IReadOnlyList<(int Lag, double Count)> ByLag { get; }

    /// <summary>Whether a longer lag has to be tried, if there is one.</summary>
    public bool RemembersLongestLag => ByLag[^1].Count >= Remembered;

    /// <summary>The longest lag that is remembered, or 0. Noise alone seldom passes for that at two in a row.</summary>
    public int MemoryTime => ByLag
        .Where((one, index) => Math.Min(one.Count, ByLag[Math.Max(index - 1, 0)].Count) >= Remembered)
        .LastOrDefault().Lag;

    public bool AreKept => MemoryTime == LongestLag;

    /// <summary>Null unless it has been measured.</summary>
    public static Traits? Of(History history)
    {
        (int, double)[] byLag =
        [
            .. from series in history.Attempts(SeriesNames.Traits)
               where series.Rows.Count == series.Planned
               from plan in series.Observers<ObserverPlan.Traits>()
               select (plan.Lag, Count(series, plan.Lag)),
        ];
        return byLag.Length == 0 ? null : new(byLag);
    }

    public override string ToString() => AreKept
        ? Words.Of($"Drivers keep a trait for over {LongestLag} steps, which is a second conserved quantity. ")
            + "It gives the current a Gaussian part whose variance grows as t, so the KPZ laws of one density do not "
            + "apply. They would if the trait were redrawn now and then."
        : MemoryTime == ByLag[^1].Lag ? Words.Of($"Drivers still remember their past after {MemoryTime} steps.")
        : Words.Of($"Drivers forget their past within {ByLag.First(one => one.Lag > MemoryTime).Lag} steps, ")
            + "so they keep no trait.";

    private static double Count(Series series, int lag)
    {
        (double OfCars, double OfRings)[] views =
            Array.ConvertAll(Enum.GetValues<TraitView>(), view => Count(series, lag, view));
        bool hasPhases = views[(int)TraitView.Speed].OfRings > MostWithoutPhases;
        return views.Max(view => hasPhases ? view.OfCars : Math.Max(view.OfCars, view.OfRings));
    }

    private static (double OfCars, double OfRings) Count(Series series, int lag, TraitView view)
    {
        const double Frames = TraitObserver.FramesPerWindow;
        ChainPlan chain = series.First.Chains[0];
        double cars = chain.System.Cars;
        double rings = series.Rows.Count * chain.Repeats * chain.Observers[0].CopiesSeen(chain.System);
        double[] PerCar(TraitObserver.Part part)
        {
            long[][] units = [.. series.Rows.Select(unit => unit[TraitObserver.NameOf(lag, part)])];
            return
            [
                .. Enumerable.Range((int)view * TraitObserver.Situations, TraitObserver.Situations)
                    .Select(s => units.Sum(unit => unit[s]) / rings / cars),
            ];
        }

        double[] early = PerCar(TraitObserver.Part.Early), late = PerCar(TraitObserver.Part.Late);
        double[] ofCar = PerCar(TraitObserver.Part.CarProducts), ofRing = PerCar(TraitObserver.Part.RingProducts);
        double withinRings = 0, betweenRings = 0;
        foreach (int s in Enumerable.Range(0, early.Length).Where(s => early[s] + late[s] > 0))
        {
            double a = early[s] / Frames, b = late[s] / Frames, p = (a + b) / 2;
            double meanProduct = ofCar[s] / (Frames * Frames);
            double productOfRingMeans = ofRing[s] / cars / (Frames * Frames);
            withinRings += (meanProduct - productOfRingMeans) / p;
            betweenRings += (productOfRingMeans - (a * b)) / p;
        }

        return (withinRings, cars * betweenRings);
    }
}
