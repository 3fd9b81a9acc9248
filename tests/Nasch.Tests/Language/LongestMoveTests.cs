using Nasch.Language;
using Nasch.Models;

namespace Nasch.Tests.Language;

public class LongestMoveTests
{
    [Fact]
    public void Outcomes_OfRandomRules_GiveTheLongestMoveOfAllOutcomes()
    {
        var random = new Random(3);
        var model = new Model { Vmax = 4 };
        int needSeveral = 0;
        for (int trial = 0; trial < 30; trial++)
        {
            string Chancy() => random.GetItems(["chance(p)", "chance(0.1 + 0.2 * v)", "(v < 2)", "lead_v", "2"], 1)[0];
            string Term() => $"({Chancy()} {random.GetItems(["==", "-", "*", "or", "<"], 1)[0]} {Chancy()})";
            var rule = (TextRule)Rule.FromText($"v = min(abs({Term()} + {Term()} - {Term()}), vmax, gap)");
            IReadOnlyList<Outcome> outcomes = rule.Prove(model).Furthest;
            needSeveral += outcomes.Count > 2 ? 1 : 0;
            for (int code = 0; code < 125; code++)
            {
                int[] sees = new int[Sense.Count];
                (sees[Sense.Speed.Index], sees[Sense.Gap.Index]) = (code % 5, code / 5 % 5);
                sees[Sense.LeaderSpeed.Index] = code / 25;
                int Move(Func<int, bool> happens) =>
                    new Interpreter(rule.Prove(model).Kinds[0], toss => happens(toss.Site)).RunAll(sees, []).Move;
                int longest = Enumerable.Range(0, 1 << rule.Text.Chances.Count)
                    .Max(sites => Move(site => ((sites >> site) & 1) != 0));
                Assert.Equal(longest, outcomes.Max(outcome => Move(outcome.Has)));
            }
        }

        Assert.True(needSeveral > 0);
    }

    [Fact]
    public void Outcomes_OfAsManyChancesAsARuleMayHave_AreFew()
    {
        string all = string.Join(" and ", Enumerable.Repeat("chance(p)", Proof.MostTosses));
        IReadOnlyList<Outcome> outcomes = ((TextRule)Rule.FromText($"v = min(gap, {all})")).Prove(new()).Furthest;
        Assert.Equal([0, Proof.MostTosses], outcomes.Select(outcome => outcome.Sites.Count));
    }

    [Fact]
    public void Outcomes_OfTheGallery_AreThatNoChanceHappens() => Assert.All(
        Gallery.Names.Except(["three-phase"]),
        name => Assert.Single(Gallery.Find(name).Prove(new() { Vmax = 5 }).Furthest));
}
