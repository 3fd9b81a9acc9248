namespace Nasch.Cli.Tests;

/// <summary>A temporary folder that is deleted after the test.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly DirectoryInfo root = Directory.CreateTempSubdirectory("nasch-");

    public string this[string name] => Path.Combine(root.FullName, name);

    public void Dispose() => root.Delete(recursive: true);
}
