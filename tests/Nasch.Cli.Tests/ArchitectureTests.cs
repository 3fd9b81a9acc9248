using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Nasch.Cli.Tests;

/// <summary>Holds the folders of every project to the order in which docs/architecture.md lists them.</summary>
public sealed class ArchitectureTests
{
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

    [Fact]
    public void Manual_ListsEveryFolderOnce() =>
        Assert.Equal(Sources.Select(FolderOf).Distinct().Order(), Order.Order());

    [Fact]
    public void Folders_UseOnlyThoseBeforeThem() => Assert.All(Violations(Sources), Assert.Fail);

    [Theory]
    [InlineData("Nasch/Plans/X.cs", "namespace Nasch.Studies; class X { Job job; }")]
    [InlineData("Nasch/Engine/X.cs", "using Nasch.Planning; namespace Nasch.Engine;")]
    [InlineData("Nasch.Runs/Format1/X.cs", "class X { Nasch.Planning.Budget budget; }")]
    [InlineData("Nasch.Runs/Slurm/X.cs", "class X { Nasch.Runs.Format1.Format1Run run; }")]
    public void Violations_AreFound(string path, string code) =>
        Assert.NotEmpty(Violations([Parse(path, code)]));

    [Fact]
    public void Namespaces_FollowTheFolders_ButForReleasedPublicTypes() => Assert.All(Sources, source =>
    {
        var declared = source.GetRoot(TestContext.Current.CancellationToken)
            .DescendantNodes().OfType<FileScopedNamespaceDeclarationSyntax>().Single();
        bool isPublic = declared.Members.Any(member => member.Modifiers.Any(SyntaxKind.PublicKeyword));
        string name = declared.Name.ToString(), folder = FolderOf(source).TrimEnd('/').Replace('/', '.');
        Assert.True(
            name == folder
                || (name.StartsWith($"{folder}.", StringComparison.Ordinal) && !FolderOf(source).EndsWith('/'))
                || (isPublic && name == "Nasch.Studies" && folder is "Nasch.Jobs" or "Nasch.Results"),
            $"{source.FilePath} is in {name}");
    });

    private static List<string> Violations(SyntaxTree[] examined)
    {
        var compilation = CSharpCompilation.Create(
            "All", Sources.Union(examined), [MetadataReference.CreateFromFile(typeof(object).Assembly.Location)]);
        ILookup<string, string> folders = Sources
            .SelectMany(source => source.GetRoot().DescendantNodes().OfType<BaseTypeDeclarationSyntax>())
            .ToLookup(type => type.Identifier.Text, type => FolderOf(type.SyntaxTree));
        List<string> found = [];
        foreach (SyntaxTree source in examined)
        {
            // Binding is slow, so only names that a forbidden folder declares are looked up.
            SemanticModel model = compilation.GetSemanticModel(source);
            found.AddRange(
                from name in source.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
                where folders[name.Identifier.Text].Any(folder => !MayUse(source, folder))
                let symbol = model.GetSymbolInfo(name).Symbol
                let type =
                    symbol is IMethodSymbol { MethodKind: MethodKind.Constructor } ? symbol.ContainingType : symbol
                where type is INamedTypeSymbol { Locations: [{ SourceTree: { } home }, ..] }
                    && !MayUse(source, FolderOf(home))
                select $"{source.FilePath} uses {name}");

            // Extension members come with their namespace. That of the studies also holds the released job and results.
            found.AddRange(
                from directive in source.GetRoot().DescendantNodes().OfType<UsingDirectiveSyntax>()
                let name = directive.Name?.ToString()
                where name != "Nasch.Studies" && Order.Exists(
                    folder => folder.Replace('/', '.') == name && !MayUse(source, folder))
                select $"{source.FilePath} uses {name}");
        }

        return found;
    }

    private static bool MayUse(SyntaxTree source, string folder) => (FolderOf(source), folder) switch
    {
        var (own, used) when own == used => true,
        ("Nasch.Runs/Format1", "Nasch/Planning" or "Nasch/Estimators") => false,
        (_, "Nasch.Runs/Format1") => Path.GetFileName(source.FilePath) == "StoredRun.cs",
        var (own, used) => Order.IndexOf(used) < Order.IndexOf(own),
    };

    private static string FolderOf(SyntaxTree source) =>
        source.FilePath.Split('/', '\\') is var parts && parts.Length > 2 ? $"{parts[0]}/{parts[1]}" : $"{parts[0]}/";

    private static SyntaxTree Parse(string path, string code) => CSharpSyntaxTree.ParseText(code, path: path);

    private static string FindRoot([CallerFilePath] string source = "") =>
        Path.GetFullPath("../..", Path.GetDirectoryName(source));
}
