namespace Nasch.Runs.Files;

/// <summary>The system did not confirm a write. It keeps the error's number, for <see cref="Disk.IsFull"/>.</summary>
internal sealed class WriteFailedException : IOException
{
    private WriteFailedException(string path, Exception cause)
        : base($"{Shell.Quote(path)} could not be saved: {cause.Message.TrimEnd('.')}", cause) =>
        HResult = cause.HResult;

    /// <summary>Takes a step in writing a file, and names that file if it fails.</summary>
    public static void Guard(string path, Action step)
    {
        try
        {
            step();
        }
        catch (Exception failure) when (Cause(failure) is { } cause)
        {
            throw new WriteFailedException(path, cause);
        }
    }

    // The HDF5 writer wraps whatever its stream throws.
    private static Exception? Cause(Exception? failure) =>
        failure is null or IOException or UnauthorizedAccessException ? failure : Cause(failure.InnerException);
}
