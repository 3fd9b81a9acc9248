using System.Runtime.CompilerServices;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Models.Families.OneLane;

/// <summary>One lane on the fast kernel. It follows the first car's position, and the gaps give the others.</summary>
internal sealed unsafe class StripedChain<TWord> : IChain
    where TWord : struct, IWord<TWord>
{
    private readonly StripedLane lane;
    private readonly StripeReader reader;
    private readonly StripedKernel<TWord> kernel;
    private readonly long crossingsBefore;
    private readonly bool hasBodies;

    // The planes cannot be read until a step has been made.
    private Traffic? unmoved;
    private long firstCar;
    private int stepsToRebalance;

    // The next car to pass a detector, and its distance, which is −1 unless the last step was watched.
    private StripeCursor approaching;
    private long toDetector = -1;

    // The last car to have passed it, whose tail may still cover it, and how far beyond that one's front is.
    private StripeCursor passed;
    private long beyondDetector;

    public StripedChain(SlicedRule rule, byte[] tails, Traffic start, StreamKey key)
    {
        Lane cars = start.Lanes[0];
        (unmoved, hasBodies) = (start, tails.Any(tail => tail > 0));
        lane = new StripedLane(cars, start.Length, new RowLayout(rule, start.Length), tails);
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
            if (detector is not null)
                Follow(detector);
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
            Kinds = lane.Kinds,
            Memories = lane.Layout.MemoryBits > 0 ? new byte[lane.Cars] : null,
        };
        return new Traffic(lane.Length, [cars], Crossings(reader.Read(FirstPosition, cars)));
    }

    public void Read(Snapshot snapshot)
    {
        if (unmoved is not null || lane.Kinds is not null)
            snapshot.Fill(Capture());
        else
            snapshot.Crossings = Crossings(reader.Read(FirstPosition, snapshot.Occupied[0]));
    }

    public void SaveRandomState(BinaryWriter writer) => kernel.Save(writer);

    public void RestoreRandomState(BinaryReader reader) => kernel.Restore(reader);

    private long Crossings(int wrappedCars) => crossingsBefore + (firstCar / lane.Length * lane.Cars) + wrappedCars;

    private void FindApproachingCar(LoopDetector detector)
    {
        int[] positions = Capture().Lanes[0].Positions;
        int DistanceOf(int car) => (detector.Cell - positions[car] + lane.Length) % lane.Length;
        int nearest = Enumerable.Range(0, lane.Cars).MinBy(DistanceOf);
        (approaching, toDetector) = (new(lane, nearest), DistanceOf(nearest));
        int ahead = (nearest + 1) % lane.Cars;
        (passed, beyondDetector) = (new(lane, ahead), lane.Length - DistanceOf(ahead));
    }

    /// <summary>Tells the detector of a step whose speeds are chosen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Follow(LoopDetector detector)
    {
        int speed;
        for (; (speed = approaching.Speed) > toDetector; toDetector += approaching.Back())
        {
            detector.Pass(0, speed);
            (passed, beyondDetector) = (approaching, -toDetector);
        }

        toDetector -= speed;
        bool isUnderTail = hasBodies && (beyondDetector += passed.Speed) <= passed.Tail;
        detector.EndStep(toDetector == 0 || isUnderTail ? 1 : 0);
    }
}
