using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Nasch.Cli.Tests;

/// <summary>Holds the folders of every project to the order in which docs/architecture.md lists them.</summary>
public sealed class ArchitectureTests
{
    private const string ImplicitUsings =
        "global using System; global using System.Linq; global using System.Collections.Generic;";

    private static readonly string Root = FindRoot();

    private static readonly SyntaxTree[] Sources =
    [
        .. Directory.GetFiles(Path.Combine(Root, "src"), "*.cs", SearchOption.AllDirectories)
            .Where(path => !path.Contains("Nasch.Cli", StringComparison.Ordinal))
            .Select(path => Parse(Path.GetRelativePath(Path.Combine(Root, "src"), path), File.ReadAllText(path))),
    ];

    // The first cell of each row that names a folder, such as `Nasch/Plans`. The files at a project's top are `Nasch/`.
    private static readonly List<string> Order =
    [
        .. File.ReadLines(Path.Combine(Root, "docs", "architecture.md"))
            .Where(line => line.StartsWith("| `Nasch", StringComparison.Ordinal))
            .Select(line => line.Split('`')[1]),
    ];

    private static readonly ILookup<string, string> Declaring = Sources
        .SelectMany(source => source.GetRoot().DescendantNodes().OfType<MemberDeclarationSyntax>())
        .ToLookup(NameOf, member => FolderOf(member.SyntaxTree));

    // With the implicit usings and all of .NET, or the types of most lambdas would be unknown.
    private static readonly CSharpCompilation All = CSharpCompilation.Create(
        "All",
        [.. Sources, Parse("", ImplicitUsings)],
        $"{AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")}".Split(Path.PathSeparator)
            .Where(path => !Path.GetFileName(path).StartsWith("Nasch", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path)));

    // What tells one kind of system from another, beside a count of lanes.
    private static readonly Regex SpecialCase = new(
        "Truck|HalfStep|Ssep|Overtaking|Coupl(ed|ing$|ingOf)|^Update$|.Family$|^(Sliced|Striped|TwoLane).*Chain");

    [Fact]
    public void Manual_ListsEveryFolderOnce() =>
        Assert.Equal(Sources.Select(FolderOf).Distinct().Order(), Order.Order());

    [Fact]
    public void Folders_UseOnlyThoseBeforeThem() => AssertNone(Sources.SelectMany(LaterUses));

    [Theory]
    [InlineData("Nasch/Plans/X.cs", "namespace Nasch.Studies; class X { Job job; }")]
    [InlineData("Nasch/Models/Plain/X.cs", "namespace Nasch.Models; class X { Families.Family family; }")]
    [InlineData("Nasch/Models/Rules/X.cs", "namespace Nasch.Models; class X(Model model) { object x = model.Parts; }")]
    [InlineData("Nasch.Runs/Format1/X.cs", "class X { Nasch.Planning.CoefficientPlanner planner; }")]
    [InlineData("Nasch.Runs/Slurm/X.cs", "class X { Nasch.Runs.Format1.Format1Run run; }")]
    public void LaterUses_AreFound(string path, string code) => Assert.NotEmpty(LaterUses(Parse(path, code)));

    [Fact]
    public void OnlyModels_KnowsTheKindsOfSystem() => AssertNone(Sources
        .Where(source => !IsWithin(FolderOf(source), "Nasch/Models") && FolderOf(source) != "Nasch.Runs/Format1")
        .SelectMany(SpecialCases));

    [Theory]
    [InlineData("model.TruckShare > 0")]
    [InlineData("model.Lanes == 2")]
    [InlineData("model is { Lanes: 1 }")]
    [InlineData("model.Parts.Geometry.Lanes is > 1")]
    [InlineData("model.Rule is HalfStepRule")]
    [InlineData("model.Rule == Rule.Ssep")]
    public void SpecialCases_AreFound(string ask) => Assert.NotEmpty(
        SpecialCases(Parse("Nasch/Plans/X.cs", $"using Nasch.Models; class X(Model model) {{ bool x = {ask}; }}")));

    [Fact]
    public void Namespaces_FollowTheFolders_ButForReleasedPublicTypes() => Assert.All(Sources, source =>
    {
        var declared = source.GetRoot(TestContext.Current.CancellationToken)
            .DescendantNodes().OfType<FileScopedNamespaceDeclarationSyntax>().Single();
        bool isPublic = declared.Members.Any(member => member.Modifiers.Any(SyntaxKind.PublicKeyword));
        string name = declared.Name.ToString(), folder = FolderOf(source).TrimEnd('/').Replace('/', '.');
        string[] parts = FolderOf(source).Split('/');
        Assert.True(
            name == folder
                || (parts.Length > 2 && name == $"{parts[0]}.{parts[1]}")
                || (isPublic && name == "Nasch.Studies" && folder is "Nasch.Jobs" or "Nasch.Results"),
            $"{source.FilePath} is in {name}");
    });

    private static void AssertNone(IEnumerable<string> faults)
    {
        string all = string.Join('\n', faults.Distinct());
        Assert.True(all == "", all);
    }

    private static IEnumerable<string> LaterUses(SyntaxTree source) =>
        from use in Uses(source, name => Declaring[name].Any(folder => !MayUse(source, folder)))
        where !MayUse(source, use.Home)
        select $"{source.FilePath} uses {use.Name} of {use.Home}";

    private static IEnumerable<string> SpecialCases(SyntaxTree source) =>
        from use in Uses(source, name => name == "Lanes" || SpecialCase.IsMatch(name))
        where IsWithin(use.Home, "Nasch/Models") && (use.Name.Identifier.Text != "Lanes" || IsCompared(use.Name))
        select $"{source.FilePath} asks about {use.Name}";

    private static bool IsCompared(SimpleNameSyntax name) =>
        name.Ancestors().First(node => node is not (MemberAccessExpressionSyntax or BaseExpressionColonSyntax)) switch
        {
            BinaryExpressionSyntax { Right: LiteralExpressionSyntax, OperatorToken.Text: var sign } =>
                sign is "==" or "!=" or "<" or "<=" or ">" or ">=",
            SubpatternSyntax { Pattern: var pattern } => pattern is not (VarPatternSyntax or ListPatternSyntax),
            var other => other is IsPatternExpressionSyntax or SwitchExpressionSyntax,
        };

    /// <summary>Binding is slow, so only the suspect names are looked up.</summary>
    private static IEnumerable<(SimpleNameSyntax Name, string Home)> Uses(SyntaxTree source, Func<string, bool> suspect)
    {
        SemanticModel model = (Sources.Contains(source) ? All : All.AddSyntaxTrees(source)).GetSemanticModel(source);
        return from name in source.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
               where suspect(name.Identifier.Text)
               let found = model.GetSymbolInfo(name)
               let symbol = found.Symbol ?? found.CandidateSymbols.FirstOrDefault()
               where symbol is not (null or INamespaceSymbol) && symbol.Locations is [{ IsInSource: true }, ..]
               select (name, FolderOf(symbol.Locations[0].SourceTree));
    }

    /// <summary>Of a type, or of a member of a static class, which may extend another.</summary>
    private static string NameOf(SyntaxNode node) => node switch
    {
        BaseTypeDeclarationSyntax type => type.Identifier.Text,
        _ when node.Parent is not ExtensionBlockDeclarationSyntax && !node.ChildNodes().OfType<ParameterListSyntax>()
            .Any(list => list.Parameters is [var first, ..] && first.Modifiers.Any(SyntaxKind.ThisKeyword)) => "",
        MethodDeclarationSyntax method => method.Identifier.Text,
        PropertyDeclarationSyntax property => property.Identifier.Text,
        _ => "",
    };

    private static bool MayUse(SyntaxTree source, string folder) => FolderOf(source) switch
    {
        var own when own == folder => true,
        "Nasch.Runs/Format1" when IsWithin(folder, "Nasch/Planning") || IsWithin(folder, "Nasch/Estimators") => false,
        _ when folder == "Nasch.Runs/Format1" => Path.GetFileName(source.FilePath) == "StoredRun.cs",
        var own => Order.IndexOf(folder) < Order.IndexOf(own),
    };

    private static bool IsWithin(string folder, string outer) =>
        $"{folder}/".StartsWith($"{outer}/", StringComparison.Ordinal);

    private static string FolderOf(SyntaxTree source) =>
        source.FilePath.Split('/', '\\') is var parts && parts.Length > 2
            ? string.Join('/', parts[..^1])
            : $"{parts[0]}/";

    private static SyntaxTree Parse(string path, string code) => CSharpSyntaxTree.ParseText(code, path: path);

    private static string FindRoot([CallerFilePath] string source = "") =>
        Path.GetFullPath("../..", Path.GetDirectoryName(source));
}
