using Nasch.Statistics;

namespace Nasch.Results;

/// <summary>The top of a fundamental diagram: the capacity, and the density at which the road carries it.</summary>
/// <param name="Density">Cars per cell.</param>
/// <param name="Flow">Cars per step and lane.</param>
/// <param name="IsSearched">Whether rings of its own found it. If not, it is read off the points of a sweep.</param>
internal sealed record FlowTop(Estimate Density, Estimate Flow, bool IsSearched);
