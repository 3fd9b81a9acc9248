namespace Nasch.Commands.Terminal;

/// <summary>
/// Repeats an action on a thread of its own. A <see cref="Timer"/> would not do: while one tick waits for a lock or a
/// full pipe, the next ones fill the thread pool faster than it grows, and a parallel loop then never ends.
/// </summary>
internal sealed class Ticker : IDisposable
{
    private readonly ManualResetEventSlim stopped = new();
    private readonly Thread thread;

    public Ticker(TimeSpan pause, Action tick)
    {
        thread = new Thread(() =>
        {
            while (!stopped.Wait(pause))
                tick();
        });
        thread.IsBackground = true;
        thread.Start();
    }

    /// <summary>Returns once the last tick has ended.</summary>
    public void Dispose()
    {
        stopped.Set();
        thread.Join();
        stopped.Dispose();
    }
}
