using Nasch.Theory;

namespace Nasch.Tests.Theory;

/// <summary>Lets test cases name a law with a string, which the runner can print.</summary>
internal static class NamedLaws
{
    public static Law[] All => [Law.FKpz, Law.BaikRains, Law.Goe, Law.Gue, Law.Gse, Law.Gaussian];

    public static Law Find(string name) => All.Single(law => law.Name == name);
}
