using Nasch.Commands.Terminal;
using Nasch.Runs.Folders;
using Nasch.Studies;

namespace Nasch.Commands.Running;

/// <summary>What came of running a job in a folder.</summary>
/// <param name="Run">The run, as far as it has come.</param>
/// <param name="Stopped">Whether it was told to stop, and saved its work.</param>
/// <param name="Points">The complete results; null if it stopped, or did a share and left them to others.</param>
/// <param name="Speed">How fast this process moved cars.</param>
internal sealed record RunOutcome(StoredRun Run, bool Stopped, IReadOnlyList<PointResult>? Points, SteppingSpeed Speed);
