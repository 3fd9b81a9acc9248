namespace Nasch.Jobs;

/// <summary>What a cell and a step stand for on a real road.</summary>
/// <param name="CellLength">In metres.</param>
/// <param name="StepTime">In seconds.</param>
internal sealed record RoadUnits(
    double CellLength = RoadUnits.UsualCellLength, double StepTime = RoadUnits.UsualStepTime)
{
    public const double UsualCellLength = 7.5, UsualStepTime = 1;

    /// <summary>Vehicles an hour, for one car a step.</summary>
    public double PerHour => 3600 / StepTime;

    /// <summary>For one cell a step.</summary>
    public double KilometresPerHour => 3.6 * CellLength / StepTime;

    /// <summary>Vehicles a kilometre, for one car a cell.</summary>
    public double PerKilometre => 1000 / CellLength;

    /// <summary>The whole number of steps that is nearest to a minute.</summary>
    public int MinuteSteps => Math.Max((int)Math.Round(60 / StepTime), 1);
}
