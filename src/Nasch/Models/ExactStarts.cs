using Nasch.Models.SingleLane;
using Nasch.Randomness;

namespace Nasch.Models;

/// <summary>Stationary states that can be drawn exactly, and so need no relaxation.</summary>
internal static class ExactStarts
{
    public static bool Cover(Model model) =>
        model.Rule is SsepRule or HalfStepRule || (model.IsTasep && model.P is > 0 and < 1);

    public static Traffic Draw(Model model, int length, int cars, StreamKey key) => model.Rule is SsepRule
        ? Starts.Scattered(model, length, cars, key)
        : TasepSampler.Draw(model, length, cars, key);
}
