namespace Nasch.Runs.Samples;

/// <summary>Refuses a missing value, or counts it if the user asked to go on without.</summary>
internal sealed class MissingValues(SampleRequest request)
{
    private const int MostListed = 5;

    private readonly List<string> places = [];
    private int count;

    public IEnumerable<string> Notes => count == 0
        ? []
        : [$"Left out missing values: {count}, at {string.Join(", ", places)}{More}."];

    private string More => count > MostListed ? " and more" : "";

    public void Add(string place, string cause)
    {
        if (!request.SkipMissing)
            throw new BadInputException($"{request.Path}, {place}: {cause}. --skip-missing leaves such values out.");
        if (++count <= MostListed)
            places.Add(place);
    }
}
