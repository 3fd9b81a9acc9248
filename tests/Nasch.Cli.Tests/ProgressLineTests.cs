using Nasch.Commands.Terminal;
using Nasch.Engine;
using Nasch.Studies;

namespace Nasch.Cli.Tests;

public class ProgressLineTests
{
    // Ticks that wait on the pool starve the parallel loops of the estimators, and the run hangs for good.
    [Fact]
    public async Task Progress_IsDrawnOutsideTheThreadPool()
    {
        var run = new StudyRun(new Job());
        using var writer = new ThreadSpy();
        using var line = new ProgressLine(writer, 1, 1);
        line.BeginRound(run.NextUnits(), run.Meter(), run);
        Assert.False(await writer.DrawnOnPool.Task.WaitAsync(TestContext.Current.CancellationToken));
    }

    [Theory]
    [InlineData(-10)]
    [InlineData(10)]
    public void Resuming_ALastRoundThatPassesTheCap_PromisesNoLessThanIsPlanned(double beyondCap)
    {
        var run = new StudyRun(new Job());
        double done = run.MostSeconds.Value + beyondCap;
        using var writer = new StringWriter();
        using (var line = new ProgressLine(writer, 1, 1))
            line.BeginRound(run.NextUnits(), new WorkMeter(done + 40, done, 1), run);
        Assert.Contains("40 s at most", writer.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Ticker_WhenDisposedDuringATick_WaitsForItAndStartsNoOther()
    {
        int begun = 0, ended = 0;
        using var ticking = new ManualResetEventSlim();
        void Tick()
        {
            Interlocked.Increment(ref begun);
            ticking.Set();
            Thread.Sleep(100);
            Interlocked.Increment(ref ended);
        }

        using (new Ticker(TimeSpan.FromMilliseconds(1), Tick))
            ticking.Wait(TestContext.Current.CancellationToken);
        int atEnd = ended;
        Thread.Sleep(200);
        Assert.Equal((atEnd, atEnd), (begun, ended));
    }

    private sealed class ThreadSpy : StringWriter
    {
        public TaskCompletionSource<bool> DrawnOnPool { get; } =
            new(TaskCreationOptions.RunContinuationsAsynchronously);

        public override void WriteLine(string value)
        {
            if (value.Contains('%'))
                DrawnOnPool.TrySetResult(Thread.CurrentThread.IsThreadPoolThread);
        }
    }
}
