using System.Globalization;

namespace ConsLaw.Cli.Batch;

/// <summary>
/// The time and memory that each model gets. An analysis minds them itself, and so can give a partial answer.
/// Its process is held to somewhat more, for the case that it does not.
/// </summary>
internal sealed record ModelLimits(double Seconds, int Megabytes)
{
    public const int DefaultSeconds = 60;

    public TimeSpan Deadline => TimeSpan.FromSeconds(Math.Min((1.25 * Seconds) + 2, 4e6));

    public long HeapBytes => (Megabytes * 1_250_000L) + 64_000_000;

    public string[] Options => [$"--timeout={Seconds.ToString(CultureInfo.InvariantCulture)}", $"--memory={Megabytes}"];

    /// <summary>Whether a model that reached the other limits might get further under these. Machines of one size differ a little in their memory.</summary>
    public bool Exceed(ModelLimits other) => Seconds > other.Seconds || Megabytes > 1.01 * other.Megabytes;
}
