using System.Runtime.CompilerServices;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models.SingleLane;

/// <summary>One lane on the fast kernel. It follows the first car's position, and the gaps give the others.</summary>
internal sealed unsafe class StripedChain<TWord> : IChain
    where TWord : struct, IWord<TWord>
{
    private readonly StripedLane lane;
    private readonly StripeReader reader;
    private readonly StripedKernel<TWord> kernel;
    private readonly long crossingsBefore;

    // The planes cannot be read until a step has been made.
    private Traffic? unmoved;
    private long firstCar;
    private int stepsToRebalance;

    // The next car to pass a detector, and its distance, which is −1 unless the last step was watched.
    private StripeCursor approaching;
    private long toDetector = -1;

    public StripedChain(SlicedRule rule, Traffic start, StreamKey key)
    {
        Lane cars = start.Lanes[0];
        unmoved = start;
        lane = new StripedLane(cars, start.Length, new RowLayout(rule, start.Length));
        reader = new StripeReader(lane);
        kernel = new StripedKernel<TWord>(rule, lane, key);
        stepsToRebalance = lane.Layout.StepsBetweenRebalances;
        firstCar = cars.Positions.FirstOrDefault();
        crossingsBefore = start.Crossings - cars.Positions.Count(position => position < firstCar);
    }

    private int FirstPosition => (int)(firstCar % lane.Length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(long steps, LoopDetector? detector = null)
    {
        if (steps == 0 || lane.Cars == 0)
            return;
        if (detector is not null && toDetector < 0)
            FindApproachingCar(detector);
        (unmoved, toDetector) = (null, detector is null ? -1 : toDetector);
        ulong* firstRow = lane.FirstRow;
        for (int speedBits = lane.Layout.SpeedBits; steps > 0; steps--)
        {
            kernel.Step();
            detector?.Follow(ref approaching, ref toDetector);
            for (int digit = 0; digit < speedBits; digit++)
                firstCar += (long)(firstRow[digit * Plane.Words] & 1) << digit;
            if (--stepsToRebalance == 0)
            {
                GapReserve.Rebalance<TWord>(lane);
                stepsToRebalance = lane.Layout.StepsBetweenRebalances;
            }
        }

        GC.KeepAlive(this);
    }

    public Traffic Capture()
    {
        if (unmoved is not null)
            return unmoved;
        var cars = new Lane(new int[lane.Cars], new byte[lane.Cars])
        {
            Memories = lane.Layout.MemoryBits > 0 ? new byte[lane.Cars] : null,
        };
        return new Traffic(lane.Length, [cars], Crossings(reader.Read(FirstPosition, cars)));
    }

    public void Read(Snapshot snapshot)
    {
        if (unmoved is not null)
            snapshot.Fill(unmoved);
        else
            snapshot.Crossings = Crossings(reader.Read(FirstPosition, snapshot.Occupied[0]));
    }

    public void SaveRandomState(BinaryWriter writer) => kernel.Save(writer);

    public void RestoreRandomState(BinaryReader reader) => kernel.Restore(reader);

    private long Crossings(int wrappedCars) => crossingsBefore + (firstCar / lane.Length * lane.Cars) + wrappedCars;

    private void FindApproachingCar(LoopDetector detector)
    {
        (int car, toDetector) = detector.Approaching(Capture().Lanes[0], lane.Length);
        approaching = new(lane, car);
    }
}
