namespace ConsLaw.Cli;

internal enum ExitStatus
{
    Answered = 0,
    Bug = 1,

    /// <summary>The input or the call is at fault.</summary>
    BadInput = 2,

    /// <summary>A time or size limit was reached; all that was proved by then is printed.</summary>
    LimitReached = 3,
}
