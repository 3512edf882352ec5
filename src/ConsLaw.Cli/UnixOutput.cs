using System.Runtime.InteropServices;

namespace ConsLaw.Cli;

/// <summary>
/// Writes to a file descriptor. Console would first set up the terminal and a signal thread, and a FileStream
/// keeps its own offset, so that it overwrites what other writers put in the same file.
/// </summary>
internal static class UnixOutput
{
    public const int StandardOutput = 1;
    public const int StandardError = 2;

    // The values of errno.
    private const int Interrupted = 4;
    private const int BrokenPipe = 32;
    private const int WouldBlockOnLinux = 11;
    private const int WouldBlockOnMac = 35;

    private static int WouldBlock => OperatingSystem.IsLinux() ? WouldBlockOnLinux : WouldBlockOnMac;

    /// <summary>Writes all the bytes, unless the reader has gone, as after <c>| head</c>.</summary>
    /// <exception cref="IOException">Standard output fails. A failure of standard error cannot be told.</exception>
    public static void Write(int descriptor, ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            nint written = Write(descriptor, ref MemoryMarshal.GetReference(bytes), bytes.Length);
            int error = Marshal.GetLastPInvokeError();
            if (written >= 0)
                bytes = bytes[(int)written..];
            else if (error == Interrupted || error == WouldBlock)
                Thread.Sleep(1);
            else if (error == BrokenPipe || descriptor != StandardOutput)
                return;
            else
                throw new IOException(Marshal.GetPInvokeErrorMessage(error));
        }
    }

    [DllImport("libc", EntryPoint = "write", SetLastError = true)]
    private static extern nint Write(int descriptor, ref byte bytes, nint count);
}
