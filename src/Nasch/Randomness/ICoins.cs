namespace Nasch.Randomness;

/// <summary>The random decisions of a plain rule, one for each car or cell in every step.</summary>
internal interface ICoins : IRandomState
{
    void Toss(Span<bool> outcomes);
}
