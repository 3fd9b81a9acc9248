using Nasch.Randomness;

namespace Nasch.Models.SingleLane;

/// <summary>One lane, one car at a time.</summary>
internal sealed class PlainChain(Model model, Traffic start, ICoins slowdowns) : IChain
{
    private readonly int length = start.Length;
    private readonly Lane lane = start.Lanes[0].Copy();
    private readonly bool[] dawdles = new bool[start.Cars];
    private long crossings = start.Crossings;

    public void Advance(long steps)
    {
        for (; steps > 0; steps--)
        {
            slowdowns.Toss(dawdles);
            ChooseSpeeds();
            Move();
        }
    }

    public Traffic Capture() => new(length, [lane.Copy()], crossings);

    public void Read(Snapshot snapshot) => snapshot.Fill(new Traffic(length, [lane], crossings));

    public void SaveRandomState(BinaryWriter writer) => slowdowns.Save(writer);

    public void RestoreRandomState(BinaryReader reader) => slowdowns.Restore(reader);

    private void ChooseSpeeds()
    {
        byte[] speeds = lane.Speeds;
        for (int car = 0; car < speeds.Length; car++)
            speeds[car] = (byte)NaschRule.NextSpeed(speeds[car], lane.Gap(car, length), model.Vmax, dawdles[car]);
    }

    private void Move()
    {
        int[] positions = lane.Positions;
        for (int car = 0; car < positions.Length; car++)
        {
            positions[car] += lane.Speeds[car];
            if (positions[car] >= length)
            {
                positions[car] -= length;
                crossings++;
            }
        }
    }
}
