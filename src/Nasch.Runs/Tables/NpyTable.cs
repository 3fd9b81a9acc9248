using Nasch.Runs.Arrays;
using Nasch.Runs.Containers;

namespace Nasch.Runs.Tables;

/// <summary>A small .npy file as a table. Its columns are the second axis, or the fields if it is structured.</summary>
internal sealed class NpyTable(string path, byte[] bytes, int widestRow = 1)
    : ArrayTable(path, NpyFile.Arrays(path, bytes), widestRow);
