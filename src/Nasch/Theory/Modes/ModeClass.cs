namespace Nasch.Theory;

/// <summary>The universality class of one of two normal modes.</summary>
public enum ModeClass
{
    /// <summary>A Gaussian peak, with z = 2.</summary>
    Diffusive,

    /// <summary>The peak f_KPZ, with z = 3/2.</summary>
    Kpz,

    /// <summary>z = 3/2 with another shape, since it is coupled to a diffusive mode.</summary>
    ModifiedKpz,

    /// <summary>A stable law with z = 3/2, driven by a diffusive mode.</summary>
    LevyThreeHalves,

    /// <summary>A stable law with z = 5/3, driven by a mode with z = 3/2.</summary>
    LevyFiveThirds,

    /// <summary>A stable law whose z is the golden ratio. Each mode drives the other.</summary>
    Golden,
}

/// <summary>Mode-coupling theory's table of classes.</summary>
internal static class ModeClasses
{
    /// <summary>The class of mode a, given for each pair (a, b) whether G^a_bb differs from zero.</summary>
    public static ModeClass Of(int a, Func<int, int, bool> couples)
    {
        int b = NormalModes.Other(a);
        return (couples(a, a), couples(a, b), couples(b, b), couples(b, a)) switch
        {
            (false, false, _, _) => ModeClass.Diffusive,
            (true, true, false, false) => ModeClass.ModifiedKpz,
            (true, _, _, _) => ModeClass.Kpz,
            (false, true, true, _) => ModeClass.LevyFiveThirds,
            (false, true, false, false) => ModeClass.LevyThreeHalves,
            (false, true, false, true) => ModeClass.Golden,
        };
    }

    extension(ModeClass kind)
    {
        public string Name => kind switch
        {
            ModeClass.LevyThreeHalves => "levy-3/2",
            ModeClass.LevyFiveThirds => "levy-5/3",
            _ => Words.Name(kind),
        };

        public double Z => kind switch
        {
            ModeClass.Diffusive => 2,
            ModeClass.LevyFiveThirds => 5.0 / 3,
            ModeClass.Golden => (1 + Math.Sqrt(5)) / 2,
            _ => 1.5,
        };
    }
}
