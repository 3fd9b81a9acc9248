using Nasch.Runs.Arrays;
using Nasch.Runs.Containers;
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

    public static SampleFile Read(SampleRequest request)
    {
        using var workspace = new Workspace();
        using FileStream file = InputFile.Open(request.Path);
        return file.CanSeek && Container.Open(request.Path, workspace) is { } arrays
            ? Read(request, arrays)
            : Read(request, InputFile.ReadBytes(request.Path, file, TableFile.MostBytes));
    }

    /// <summary>From text, or from a NumPy array that came through a pipe.</summary>
    public static SampleFile Read(SampleRequest request, byte[] bytes)
    {
        if (NpyHeader.IsNpy(bytes))
            return Read(request, NpyFile.Arrays(request.Path, bytes));
        return request.Dataset is null
            ? new SampleReader(request, new TextSamples(request, InputFile.Decode(request.Path, bytes))).Read()
            : throw InputFile.Fault(request.Path, "is text, so --dataset has nothing to choose from. Give --column.");
    }

    public static void CheckCount(string path, long count)
    {
        if (count > MostSamples)
            throw InputFile.Fault(path, $"holds more than the limit of {MostSamples} samples.");
    }

    // The name of an array with columns stands for all of them.
    private static SampleFile Read(SampleRequest request, IReadOnlyList<NamedArray> arrays)
    {
        if (request is { Dataset: null, Column: { } name }
            && ArrayChoice.Find(arrays, name) is { LongAxes.Length: > 1 })
        {
            request = request with { Dataset = name, Column = ColumnChoice.Every };
        }

        return new SampleReader(request, new ArraySamples(request, arrays)).Read();
    }
}
