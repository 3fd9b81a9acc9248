using Nasch.Runs.Input;
using Nasch.Runs.Tables;
using Nasch.Samples;

namespace Nasch.Runs.Samples;

/// <summary>The samples in a file, as they stand there.</summary>
/// <param name="Table">The samples.</param>
/// <param name="Origin">Where in the file they stand, such as "column 2".</param>
/// <param name="Columns">What to call each column of the table.</param>
/// <param name="Notes">Sentences that account for whatever was left out.</param>
/// <param name="Doubt">A warning that the numbers may not be samples, if there is cause.</param>
internal sealed record SampleFile(
    SampleTable Table, string Origin, IReadOnlyList<string> Columns, IReadOnlyList<string> Notes, string? Doubt)
{
    public const int MostSamples = 20_000_000;

    public static SampleFile Read(SampleRequest request) =>
        Read(request, InputFile.ReadBytes(request.Path, TableFile.MostBytes));

    public static SampleFile Read(SampleRequest request, byte[] bytes)
    {
        ISampleSource source = NpyHeader.IsNpy(bytes)
            ? new NpySamples(request, bytes)
            : new TextSamples(request, InputFile.Decode(request.Path, bytes));
        return new SampleReader(request, source).Read();
    }

    public static void CheckCount(string path, long count)
    {
        if (count > MostSamples)
            throw InputFile.Fault(path, $"holds more than the limit of {MostSamples} samples.");
    }
}
