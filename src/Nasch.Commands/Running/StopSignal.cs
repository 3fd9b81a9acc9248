using System.Runtime.InteropServices;

namespace Nasch.Commands.Running;

/// <summary>Turns signals and the end of the wall time into a request to save and stop.</summary>
internal sealed class StopSignal : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly TaskCompletionSource saved = new();
    private readonly List<PosixSignalRegistration> handlers = [];
    private string? cause;
    private int interrupts;

    public StopSignal(TimeSpan? wallTime)
    {
        Handle(PosixSignal.SIGINT, "Ctrl-C");
        Handle(PosixSignal.SIGTERM, "SIGTERM");
        Handle(PosixSignal.SIGHUP, "SIGHUP");
        if (!OperatingSystem.IsWindows())
            Handle((PosixSignal)(OperatingSystem.IsLinux() ? 10 : 30), "SIGUSR1");
        if (wallTime == TimeSpan.Zero)
            source.Cancel();
        else if (wallTime is { } limit)
            source.CancelAfter(limit);
    }

    public CancellationToken Token => source.Token;

    public string Cause => cause ?? "--wall-time";

    /// <summary>Asks for the stop, and returns only once the work is saved, which is when this is disposed.</summary>
    public void StopAndWait(string name)
    {
        Stop(name);
        saved.Task.Wait();
    }

    // The source is left to the collector, since a handler may still be running.
    public void Dispose()
    {
        saved.TrySetResult();
        handlers.ForEach(handler => handler.Dispose());
    }

    private void Stop(string name)
    {
        cause ??= name;
        source.Cancel();
    }

    private void Handle(PosixSignal signal, string name) =>
        handlers.Add(PosixSignalRegistration.Create(signal, context =>
        {
            // A second Ctrl-C ends the process at once, which costs only the work since the last checkpoint.
            context.Cancel = signal != PosixSignal.SIGINT || Interlocked.Increment(ref interrupts) == 1;

            // When the console closes or the machine shuts down, Windows ends the process as this returns.
            if (OperatingSystem.IsWindows() && signal != PosixSignal.SIGINT)
                StopAndWait(name);
            else
                Stop(name);
        }));
}
