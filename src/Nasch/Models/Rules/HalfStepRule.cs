using Nasch.Circuits;

namespace Nasch.Models;

/// <summary>What a cell holds. Under <see cref="CoupledLanesRule"/> it is a column, and may hold both.</summary>
internal readonly record struct Cell<T>(T Truck, T Car)
{
    public T this[int kind] => kind == 0 ? Car : Truck;
}

/// <summary>
/// A model of two kinds whose step is two half steps: first all bonds (2i, 2i + 1), and then all (2i + 1, 2i + 2).
/// In its stationary state the cells are independent.
/// </summary>
internal abstract class HalfStepRule : Rule
{
    /// <summary>The contents that a cell can have, in the order of <see cref="Weights"/>.</summary>
    public static IReadOnlyList<Cell<bool>> Contents { get; } =
        [new(false, false), new(true, false), new(false, true), new(true, true)];

    internal sealed override Update Update => Update.HalfSteps;

    /// <summary>The probability of each of the coins that a bond has.</summary>
    public abstract double[] Coins(Model model);

    /// <summary>One bond.</summary>
    public abstract (Cell<bool> Left, Cell<bool> Right) Exchange(
        Model model, Cell<bool> left, Cell<bool> right, ReadOnlySpan<bool> coins);

    /// <summary>Its twin for 512 bonds.</summary>
    public abstract (Cell<Bit> Left, Cell<Bit> Right) Exchange(
        Model model, Cell<Bit> left, Cell<Bit> right, Bit[] coins);

    /// <summary>
    /// The stationary weights of the left and of the right cells of the coming half step, but for a factor for each
    /// vehicle, which sets the densities.
    /// </summary>
    public abstract (double[] Left, double[] Right) Weights(Model model);

    public sealed override int NextSpeed(Car car, Model model, Dice dice) =>
        throw new NotSupportedException($"The model {Name} updates bonds, and has no speeds to choose.");
}
