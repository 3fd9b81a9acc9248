namespace Nasch.Models;

/// <summary>
/// A number of a <see cref="Model"/>. Flags, job files, checks, result files and figures all read this one table.
/// </summary>
/// <param name="Key">Its name in job files and results.</param>
/// <param name="Symbol">Its name in a figure.</param>
/// <param name="Label">The same for an axis.</param>
/// <param name="Given">Null where the model leaves it to a default.</param>
/// <param name="With">The model with another value.</param>
internal sealed record Setting(
    string Key, string Symbol, string Label, Func<Model, double?> Given, Func<Model, double, Model> With)
{
    public static Setting Lanes { get; } =
        new("lanes", "lanes", "lanes", model => model.Lanes, (model, value) => model with { Lanes = (int)value })
        {
            Help = ("N", "Number of lanes, up to 4. Lane 1 is the rightmost. Default 1."),
            Counts = true,
            Most = Composition.MostLanes,
            AppliesTo = model => model.Lanes > 1,
        };

    public static Setting Vmax { get; } = new(
        "vmax", "v_{max}", "top speed v_{max}", model => model.Vmax, (model, value) => model with { Vmax = (int)value })
    {
        Help = ("N", "Top speed, from 1 to 63. Default 3."),
        Counts = true,
        Most = Model.MaxVmax,
        AppliesTo = model => model.HasSpeeds,
    };

    public static Setting P { get; } =
        new("p", "p", "slowdown probability p", model => model.P, (model, value) => model with { P = value })
        {
            Help = ("P", "Probability of slowing down. Default 0.25."),
        };

    public static Setting CarLength { get; } = new(
        "car_length", "car length", "cells that a car covers",
        model => model.CarLength ?? 1, (model, cells) => model with { CarLength = cells == 1 ? null : (int)cells })
    {
        Help = ("N", "Cells that a vehicle covers. The density still counts vehicles. Default 1."),
        Counts = true,
        Most = Kind.Longest,
        AppliesTo = model => model.CarLength is not null,
    };

    public static Setting Density { get; } =
        new("density", "ρ", "density ρ", model => model.Density, (model, value) => model with { Density = value })
        {
            Help = ("RHO", "Cars per cell, or auto for the density at which E is largest. Default 0.173. "
                + "A list or from:to:step, here or on any flag above, makes a sweep."),
            MostFor = model => model.FullDensity,
            IsOpen = false,
        };

    public static Setting Alpha { get; } =
        new("alpha", "α", "entry probability α", model => model.Alpha, (model, value) => model with { Alpha = value })
        {
            Help = ("A", "Probability that a car enters where there is room. Default 1."),
            IsOpen = true,
        };

    public static Setting Beta { get; } =
        new("beta", "β", "exit probability β", model => model.Beta, (model, value) => model with { Beta = value })
        {
            Help = ("B", "Probability that a car at the end may leave. Default 1. Lists of both draw a phase diagram."),
            IsOpen = true,
        };

    /// <summary>Those that every model has a value for, in the order in which a sweep varies them.</summary>
    public static IReadOnlyList<Setting> OfDriving { get; } =
    [
        Lanes,
        Vmax,
        P,
        new("p0", "p_{0}", "slow-start probability p_{0}", model => model.P0, (model, p0) => model with { P0 = p0 })
        {
            Help = ("P", "For slow-to-start, probability that a standing car stays put. Default 0.5."),
            AppliesTo = model => model.UsesP0,
        },
        new(
            "p_change", "p_{change}", "lane-change probability p_{change}",
            model => model.PChange, (model, value) => model with { PChange = value })
        {
            Help = ("P", "On several lanes, probability of a wanted, safe lane change. Default 0.5."),
            AppliesTo = model => model.Lanes > 1,
        },
        CarLength,
    ];

    /// <summary>Those of a road with several kinds. The first makes it one.</summary>
    public static IReadOnlyList<Setting> OfKinds { get; } =
    [
        new(
            "truck_share", "truck share", "share of trucks",
            model => model.TruckShare, (model, value) => model with { TruckShare = value })
        {
            Help = ("F", "The share of the vehicles that are trucks."),
            AppliesTo = model => model.HasTrucks,
        },
        new("truck_p", "truck p", "p of trucks", model => model.TruckP, (model, p) => model with { TruckP = p })
        {
            Help = ("P", "The trucks' own p. By default that of the cars."),
            Default = model => model.POfTrucks,
            AppliesTo = model => model.HasTrucks,
            Needs = "needs trucks. Give their share too.",
        },
        new(
            "truck_vmax", "truck v_{max}", "top speed of trucks",
            model => model.TruckVmax, (model, value) => model with { TruckVmax = (int)value })
        {
            Help = ("N", "The trucks' top speed, up to vmax. By default 0.6 vmax, rounded."),
            Counts = true,
            MostFor = model => model.Vmax,
            Default = model => model.VmaxOfTrucks,
            AppliesTo = model => model is { HasTrucks: true, HasSpeeds: true },
            Needs = "needs trucks, and a model with speeds.",
        },
        new("coupling", "g", "coupling g", model => model.Coupling, (model, g) => model with { Coupling = g })
        {
            Help = ("G", "For coupled-lanes, the factor by which each neighbour changes the chance to stay. "
                + "Default 0.5."),
            Most = 1e6,
            Default = model => model.CouplingOfLanes,
            AppliesTo = model => model.Rule is CoupledLanesRule,
            Needs = "applies only to the model coupled-lanes.",
            IsOpen = false,
        },
    ];

    public static IReadOnlyList<Setting> All { get; } = [.. OfDriving, .. OfKinds, Density, Alpha, Beta];

    /// <summary>What stands for the value in help, and one or two sentences.</summary>
    public required (string Placeholder, string Text) Help { get; init; }

    /// <summary>Whether it is a whole number from 1. Others begin at 0.</summary>
    public bool Counts { get; private init; }

    /// <summary>Set where it is for open roads alone, or for rings alone.</summary>
    public bool? IsOpen { get; private init; }

    /// <summary>Why it may not be given where it has no effect. Null if it may.</summary>
    public string? Needs { get; private init; }

    private double Most { get; init; } = 1;

    private Func<Model, double>? MostFor { get; init; }

    private Func<Model, double>? Default { get; init; }

    private Func<Model, bool>? AppliesTo { get; init; }

    public (double Least, double Most) RangeIn(Model model) => (Counts ? 1 : 0, MostFor?.Invoke(model) ?? Most);

    public bool Affects(Model model) => (IsOpen ?? model.IsOpen) == model.IsOpen && AppliesTo?.Invoke(model) != false;

    /// <summary>The value that counts, or NaN.</summary>
    public double Of(Model model) => Given(model) ?? Default?.Invoke(model) ?? double.NaN;

    /// <summary>
    /// What result files hold. Every one has the lanes and vmax, and the others only where they count.
    /// </summary>
    public double? Reported(Model model) => this == Lanes || this == Vmax || Affects(model) ? Of(model) : null;
}
