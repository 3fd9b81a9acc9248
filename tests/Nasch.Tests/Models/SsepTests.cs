using Nasch.Models;
using Nasch.Models.Families.Symmetric;
using Nasch.Randomness;
using Nasch.Simd;

namespace Nasch.Tests.Models;

public class SsepTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    [InlineData(3, 2)]
    [InlineData(64, 30)]
    [InlineData(65, 30)]
    [InlineData(511, 200)]
    [InlineData(512, 200)]
    [InlineData(513, 0)]
    [InlineData(513, 300)]
    [InlineData(40001, 9000)]
    public void Advance_EveryWidth_EqualsPlainRule(int length, int cars)
    {
        var model = new Model { Rule = Rule.Ssep, P = 0.3 };
        StreamKey key = StreamKey.Of(1, "ssep");
        Traffic start = Starts.Scattered(model, length, cars, key);
        foreach (VectorWidth width in VectorWidths.Supported)
        {
            var plain = new PlainSsepChain(start, new CellCoins(model.P, key));
            IChain fast = new Ring(model, Kernel.Fast, start.Length).Start(start, key, width);
            foreach (int steps in new[] { 0, 1, 2, 100 })
            {
                plain.Advance(steps);
                fast.Advance(steps);
                Roads.AssertSame(plain, fast);
            }

            Assert.Equal(cars, fast.Capture().Cars);
        }
    }

    private sealed unsafe class CellCoins(double p, StreamKey key) : ICoins
    {
        private readonly BernoulliMasks<Word64> masks = new(p, key.For(Purpose.Slowdown));

        public void Toss(Span<bool> outcomes)
        {
            ulong* mask = null;
            for (int cell = 0; cell < outcomes.Length; cell++)
            {
                mask = cell % Plane.Lanes == 0 ? masks.Take(1) : mask;
                outcomes[cell] = Plane.Get(mask, cell % Plane.Lanes);
            }
        }

        public void Save(BinaryWriter writer) => masks.Save(writer);

        public void Restore(BinaryReader reader) => masks.Restore(reader);
    }
}
