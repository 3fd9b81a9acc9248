using System.Runtime.CompilerServices;
using Nasch.Theory;

namespace Nasch.Tests.Theory.Generator;

/// <summary>Writes a table as C# into the library's sources.</summary>
internal static class TableSource
{
    public static void Rewrite(string property, LawTable table)
    {
        string source = $$"""
            // Written by LawTableTests. To rewrite it, see docs/laws.md.
            namespace Nasch.Theory.Tables;

            internal static class {{property}}Table
            {
                public static LawTable Create() => new({{table.Start}}, LogDensity(), LogOdds());

                private static double[] LogDensity() =>
                [
            {{Pieces(table.Start, table.LogDensity)}}
                ];

                private static double[] LogOdds() =>
                [
            {{Pieces(table.Start, table.LogOdds)}}
                ];
            }

            """;
        File.WriteAllText(Path.Combine(TablesFolder(), $"{property}Table.cs"), source);
    }

    public static void RewriteAiry(double[] one, double[] two) => File.WriteAllText(
        Path.Combine(TablesFolder(), "AiryTable.cs"),
        $$"""
        // Written by AiryCovarianceTests. To rewrite it, see docs/laws.md.
        namespace Nasch.Theory.Tables;

        internal static class AiryTable
        {
            public static double[] One() =>
            [
        {{Pieces(0, one)}}
            ];

            public static double[] Two() =>
            [
        {{Pieces(0, two)}}
            ];
        }

        """);

    private static string Pieces(double start, double[] coefficients)
    {
        List<string> lines = [];
        foreach (double[] piece in coefficients.Chunk(PiecewiseChebyshev.Terms))
        {
            lines.Add($"// From {start} to {start + PiecewiseChebyshev.Width}");
            lines.AddRange(piece.Chunk(4).Select(row => string.Join(' ', row.Select(value => $"{value:R},"))));
            start += PiecewiseChebyshev.Width;
        }
        return string.Join('\n', lines.Select(line => $"        {line}"));
    }

    private static string TablesFolder([CallerFilePath] string thisFile = "") =>
        Path.GetFullPath(Path.Combine(thisFile, "../../../../../src/Nasch/Theory/Tables"));
}
