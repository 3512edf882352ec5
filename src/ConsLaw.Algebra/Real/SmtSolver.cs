using System.ComponentModel;
using System.Diagnostics;

namespace ConsLaw.Algebra.Real;

/// <summary>z3 or cvc5 as a child process, which never outlives the question.</summary>
internal sealed class SmtSolver
{
    private const int LongestOutput = 16 << 20;
    private const int MegabytesForZ3 = 3000;
    private const int MillisecondsToExit = 1000;

    private static readonly TimeSpan ShortestWait = TimeSpan.FromMilliseconds(1);

    private readonly string path;

    private SmtSolver(string path) => this.path = path;

    public string Name => Path.GetFileNameWithoutExtension(path);

    private bool IsCvc5 => Name.Contains("cvc", StringComparison.OrdinalIgnoreCase);

    /// <summary>The program with this name on the PATH, or at this path; null if there is none.</summary>
    public static SmtSolver? Find(string program)
    {
        IEnumerable<string> places =
            Path.GetFileName(program) != program
                ? [program]
                : (Environment.GetEnvironmentVariable("PATH") ?? "")
                    .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
                    .Select(folder => Path.Combine(folder, program));
        return places.SelectMany(place => new[] { place, $"{place}.exe" }).FirstOrDefault(File.Exists) is { } found
            ? new(Path.GetFullPath(found))
            : null;
    }

    /// <exception cref="OperationCanceledException">The computation was cancelled.</exception>
    public SmtAnswer Solve(string script, TimeSpan limit)
    {
        // The solver gets the limit too, so that it ends even if this process is killed.
        long seconds = (long)Math.Ceiling(limit.TotalSeconds) + 1;
        string[] arguments = IsCvc5
            ? ["--lang=smt2", $"--tlimit={seconds * 1000}"]
            : ["-smt2", "-in", $"-T:{seconds}", $"-memory:{MegabytesForZ3}"];
        using var process = new Process
        {
            StartInfo = new(path, arguments)
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            },
        };
        try
        {
            process.Start();
        }
        catch (Win32Exception failure)
        {
            return new SmtAnswer.NoAnswer(
                $"could not be started ({new Win32Exception(failure.NativeErrorCode).Message})"
            );
        }

        try
        {
            Task<string> output = Background(() => Read(process.StandardOutput));
            Background(() => Read(process.StandardError));
            Background(() =>
            {
                using StreamWriter input = process.StandardInput;
                input.Write($"{script}(get-model)\n(exit)\n");
                return "";
            });
            if (!EndsWithin(output, limit))
                return new SmtAnswer.NoAnswer(
                    FormattableString.Invariant($"gave no answer in {limit.TotalSeconds:0.#} s")
                );

            // After "unsat" the request for a model is an error, which z3 shows as exit status 1.
            bool ended = process.WaitForExit(MillisecondsToExit);
            int status = ended ? process.ExitCode : 0;
            bool hasAnswered = status == 0 || (status == 1 && output.Result.Length > 0);
            return hasAnswered
                ? SmtAnswer.Parse(output.Result)
                : new SmtAnswer.NoAnswer($"failed with exit status {status}");
        }
        finally
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit(MillisecondsToExit);
        }
    }

    private static bool EndsWithin(Task task, TimeSpan limit)
    {
        // A wait can end a little early, so the clock alone says when the deadline has come.
        while (Budget.TimeLeft is { } left && left < limit)
        {
            Budget.ThrowIfStopped();
            if (task.Wait(left > ShortestWait ? left : ShortestWait, Budget.Cancellation))
                return true;
        }

        return task.Wait(limit, Budget.Cancellation);
    }

    // A pipe that breaks means that the solver is gone, which its exit status reports.
    private static Task<string> Background(Func<string> transfer) =>
        Task.Factory.StartNew(
            () =>
            {
                try
                {
                    return transfer();
                }
                catch (Exception failure) when (failure is IOException or InvalidOperationException)
                {
                    return "";
                }
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    private static string Read(StreamReader reader)
    {
        var text = new System.Text.StringBuilder();
        char[] buffer = new char[4096];
        while (text.Length < LongestOutput && reader.Read(buffer) is > 0 and int count)
            text.Append(buffer, 0, count);
        return text.ToString();
    }
}
