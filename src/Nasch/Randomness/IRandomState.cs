namespace Nasch.Randomness;

/// <summary>A source of chance that a checkpoint holds.</summary>
internal interface IRandomState
{
    void Save(BinaryWriter writer);

    void Restore(BinaryReader reader);
}
