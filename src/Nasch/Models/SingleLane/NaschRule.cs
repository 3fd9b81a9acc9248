namespace Nasch.Models.SingleLane;

/// <summary>The rule of Nagel and Schreckenberg for one car, as the paper states it.</summary>
internal static class NaschRule
{
    /// <summary>Steps 1 to 3. Step 4 moves the car on by the result.</summary>
    public static int NextSpeed(int speed, int gap, int vmax, bool dawdles)
    {
        speed = Math.Min(speed + 1, vmax); // acceleration
        speed = Math.Min(speed, gap); // deceleration
        return Math.Max(speed - (dawdles ? 1 : 0), 0); // randomisation
    }
}
