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
    private readonly int safeSteps;
    private readonly long crossingsBefore;

    // The planes cannot be read until a step has been made.
    private Traffic? unmoved;
    private long firstCar;
    private int stepsToRebalance;

    public StripedChain(Model model, Traffic start, StreamKey key)
    {
        Lane cars = start.Lanes[0];
        unmoved = start;
        lane = new StripedLane(cars, start.Length, model.Vmax);
        reader = new StripeReader(lane);
        kernel = new StripedKernel<TWord>(model, lane, key);
        stepsToRebalance = safeSteps = GapReserve.SafeSteps(lane, model.Vmax);
        firstCar = cars.Positions.FirstOrDefault();
        crossingsBefore = start.Crossings - cars.Positions.Count(position => position < firstCar);
    }

    private int FirstPosition => (int)(firstCar % lane.Length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(long steps)
    {
        if (steps == 0 || lane.Cars == 0)
            return;
        unmoved = null;
        ulong* firstRow = lane.FirstRow;
        for (; steps > 0; steps--)
        {
            CloseRing(firstRow);
            kernel.Step(firstRow, lane.Rows);
            for (int digit = 0; digit < lane.SpeedBits; digit++)
                firstCar += (long)(firstRow[digit * Plane.Words] & 1) << digit;
            if (--stepsToRebalance == 0)
            {
                GapReserve.Rebalance<TWord>(lane);
                stepsToRebalance = safeSteps;
            }
        }

        GC.KeepAlive(this);
    }

    public Traffic Capture()
    {
        if (unmoved is not null)
            return unmoved;
        var cars = new Lane(new int[lane.Cars], new byte[lane.Cars]);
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

    /// <summary>
    /// The last car of each stripe follows the first car of the next: puts those speeds where it looks.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CloseRing(ulong* firstRow)
    {
        nint rowWords = lane.RowWords;
        ulong* lastRow = firstRow + ((lane.Rows - 1) * rowWords),
            ghosts = lane.Ghosts;
        for (int digit = 0; digit < lane.SpeedBits * Plane.Words; digit += Plane.Words)
        {
            for (int part = 0; part < Plane.Words; part += TWord.Count)
            {
                TWord leaders = Plane.FromNextLane<TWord>(firstRow + digit, part);
                ulong* last = lastRow + digit + part;
                TWord.Store(last, TWord.Select(TWord.Load(ghosts + part), leaders, TWord.Load(last)));
                TWord.Store(last + rowWords, leaders);
            }

            if (lane.Cars < Plane.Lanes)
            {
                Plane.Set(lastRow + rowWords + digit, Plane.Lanes - 1, false);
                Plane.Set(lastRow + rowWords + digit, lane.Cars - 1, Plane.Get(firstRow + digit, 0));
            }
        }
    }
}
