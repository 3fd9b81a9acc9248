namespace Nasch.Runs.Surfaces;

/// <summary>A file whose layout is not clear, or cannot be analysed. The reader puts the file's name first.</summary>
/// <param name="message">A sentence about it, without its subject, and then what settles the matter.</param>
internal sealed class LayoutException(string message) : Exception(message);
