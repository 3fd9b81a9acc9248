using System.Text.Json.Nodes;
using Nasch.Paper;

namespace Nasch.Runs.Output;

/// <summary>
/// The summary.json of <c>nasch paper</c>: the comparison, and the points that were tested against KPZ.
/// </summary>
internal static class PaperSummary
{
    public static JsonObject Of(PaperResults results)
    {
        JsonObject json = Summary.Of([.. results.Collapses]);
        json["scale"] = Words.Name(results.Scale);
        json["figures"] = Summary.List(results.Figures, figure => Words.Name(figure));
        json["numbers"] = Summary.List(PaperNumbers.Of(results), number => new JsonObject
        {
            ["quantity"] = number.Quantity,
            ["paper"] = Summary.Of(number.Paper),
            ["ours"] = Summary.Of(number.Ours),
            ["standard_errors"] = Summary.Number(number.Sigmas),
        });
        json["claims"] = Summary.List(PaperClaims.Of(results), claim => new JsonObject
        {
            ["statement"] = claim.Statement,
            ["holds"] = claim.Holds,
            ["evidence"] = claim.Evidence,
        });
        return json;
    }
}
