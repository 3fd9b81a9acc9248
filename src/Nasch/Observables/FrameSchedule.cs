namespace Nasch.Observables;

/// <summary>A frame at the step <c>First</c>, and then <c>Frames</c> more, <c>Interval</c> steps apart.</summary>
internal sealed record FrameSchedule(long First, long Interval, long Frames)
{
    public long? StepOf(long frame) => frame <= Frames ? First + (frame * Interval) : null;
}
