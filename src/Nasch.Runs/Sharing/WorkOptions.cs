using Nasch.Plans;

namespace Nasch.Runs.Sharing;

/// <summary>How one process works on a run. None of it changes the results.</summary>
/// <param name="Threads">Units that run at once.</param>
/// <param name="Shard">Its share of the work.</param>
/// <param name="CheckpointSeconds">The time between saves, or null for the default.</param>
/// <param name="Until">The last phase to work on, or null for all.</param>
internal sealed record WorkOptions(int Threads, Shard Shard, double? CheckpointSeconds = null, Phase? Until = null);
