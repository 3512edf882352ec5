namespace ConsLaw.Cli;

/// <summary>The command line is at fault, or a file that it names.</summary>
internal sealed class UsageException(string message) : Exception(message);
