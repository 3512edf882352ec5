using System.Globalization;

namespace ConsLaw.Cli.Batch;

/// <summary>
/// The time and memory that each model gets. An analysis minds them itself, and so can give a partial answer.
/// Its process is held to somewhat more, for the case that it does not.
/// </summary>
internal sealed record ModelLimits(double Seconds, int Megabytes)
{
    public const int DefaultSeconds = 60;
    public const long Megabyte = 1_000_000;

    // The process gets this multiple of each limit, and on top what its start and the runtime need.
    private const double Leeway = 1.25;
    private const double SecondsToStart = 2;
    private const long RuntimeBytes = 64 * Megabyte;

    // A timer takes at most 2^32 milliseconds.
    private const double LongestTimerSeconds = 4e6;

    // Machines of one size differ a little in their memory, which is no reason to run a model again.
    private const double SameMemoryRatio = 1.01;

    public TimeSpan Deadline =>
        TimeSpan.FromSeconds(Math.Min((Leeway * Seconds) + SecondsToStart, LongestTimerSeconds));

    public long HeapBytes => (long)(Leeway * Megabytes * Megabyte) + RuntimeBytes;

    public string[] Options => [$"--timeout={Seconds.ToString(CultureInfo.InvariantCulture)}", $"--memory={Megabytes}"];

    /// <summary>Whether a model that reached the other limits might get further under these.</summary>
    public bool Exceed(ModelLimits other) => Seconds > other.Seconds || Megabytes > SameMemoryRatio * other.Megabytes;
}
