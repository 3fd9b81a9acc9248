using Nasch.Models;
using Nasch.Studies;

namespace Nasch.Planning;

/// <summary>
/// The rings round a centre whose flows give J and H. One axis changes the density at a fixed share of trucks, and the
/// other changes that share.
/// </summary>
internal static class DensityLattice
{
    /// <summary>With steps of this share of the room, the outermost rings go three quarters of the way.</summary>
    public const double WidestShare = 0.165;

    // The least disc that fixes a polynomial of the sixth degree.
    private const int Reach = 3, SquaredRadius = 10;

    /// <summary>The centre, a step along each axis, and then the rest.</summary>
    public static IReadOnlyList<(int First, int Second)> Points { get; } =
    [
        .. new[] { (0, 0), (1, 0), (0, 1) }.Union(
            from first in Enumerable.Range(-Reach, (2 * Reach) + 1)
            from second in Enumerable.Range(-Reach, (2 * Reach) + 1)
            where (first * first) + (second * second) <= SquaredRadius
            select (first, second)),
    ];

    /// <summary>Along each axis, the change of density after which a kind is gone, or the road is full.</summary>
    public static double[] Room(Model model)
    {
        double share = model.Parts.Kinds[0].Share, density = model.Density;
        double fullest = model.Tracks > model.Lanes ? Math.Max(share, 1 - share) : 1;
        double rarer = Math.Min(share, 1 - share) * density;
        return
        [
            Math.Min(density, (1 / fullest) - density),
            model.Tracks > model.Lanes ? Math.Min(rarer, 1 - (fullest * density)) : rarer,
        ];
    }

    public static Ring[] Round(Ring centre, double[] steps)
    {
        (Model model, Kind kind) = (centre.Model, centre.Parts.Kinds[0]);
        int cars = Math.Max((int)(steps[0] * centre.Length), 1);
        int trucks = Math.Max((int)(steps[1] * centre.Length * model.Lanes), 1);
        int trucksOfCars = (int)Math.Round(model.Parts.Kinds[0].Share * cars * model.Lanes);
        Ring[] rings =
        [
            .. Points.Select(at => (centre with { CarsPerLane = centre.CarsPerLane + (at.First * cars) })
                .With(kind, centre.Count(kind) + (at.First * trucksOfCars) + (at.Second * trucks))),
        ];
        int cells = centre.Length * model.Lanes;
        return rings.All(ring => ring.Cars < centre.Length * model.Tracks
            && ring.Parts.Kinds.All(kind => ring.Count(kind) > 0 && ring.Count(kind) < cells))
            ? rings
            : throw new InvalidJobException(
                "hydro_length", "holds too few trucks, cars or holes to vary their numbers.");
    }
}
