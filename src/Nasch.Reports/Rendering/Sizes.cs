namespace Nasch.Reports.Rendering;

/// <summary>Lengths on paper, in hundredths of an inch.</summary>
internal static class Sizes
{
    public const float Inch = 100;
    public const float Point = Inch / 72;
    public const float LabelText = 8.5f * Point;
    public const float SmallText = 7.5f * Point;
    public const float Line = 0.9f * Point;
    public const float ThinLine = 0.55f * Point;
    public const float Outline = 0.7f * Point;
    public const float Marker = 3.7f * Point;
}
