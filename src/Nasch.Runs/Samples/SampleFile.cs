using Nasch.Runs.Input;
using Nasch.Runs.Tables;

namespace Nasch.Runs.Samples;

/// <summary>The samples in a file, in their order there.</summary>
/// <param name="Values">Finite numbers.</param>
/// <param name="Origin">Where in the file they stand, such as "column 2".</param>
/// <param name="Notes">Sentences that account for whatever was left out.</param>
internal sealed record SampleFile(double[] Values, string Origin, IReadOnlyList<string> Notes)
{
    public const int MostSamples = 20_000_000;

    public static SampleFile Read(SampleRequest request)
    {
        byte[] bytes = InputFile.ReadBytes(request.Path, TableFile.MostBytes);
        return NpyHeader.IsNpy(bytes)
            ? NpySamples.Read(request, bytes)
            : TextSamples.Read(request, InputFile.Decode(request.Path, bytes));
    }

    public static void CheckCount(string path, long count)
    {
        if (count > MostSamples)
            throw InputFile.Fault(path, $"holds more than the limit of {MostSamples} samples.");
    }
}
