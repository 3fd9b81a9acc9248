namespace Nasch.Runs;

/// <summary>Input that the user must mend. The message is whole: it names the cause, and what is allowed.</summary>
internal class BadInputException(string message) : Exception(message);
