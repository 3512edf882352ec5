using System.Diagnostics;
using System.Text;

namespace ConsLaw.Tests.Fuzzing;

/// <summary>
/// Runs a target on mutants of its seeds. A mutant with a new outcome is mutated in its turn, which leads deep
/// into the parser. The cases depend on the seeds and the number alone.
/// </summary>
internal sealed class Fuzzer
{
    // The least that a library's caller is likely to have: a thread's default on Windows.
    private const int StackSize = 1 << 20;
    private const int LongestKept = 12_000;

    private readonly FuzzTarget target;
    private readonly SeededRandom random;
    private readonly Mutator mutator;
    private readonly string[] seeds;
    private readonly List<string> accepted = [];
    private readonly List<string> refused = [];
    private readonly HashSet<string> outcomes = [];

    public Fuzzer(FuzzTarget target, IEnumerable<byte[]> seeds, ulong number)
    {
        (this.target, random) = (target, new(number));
        this.seeds =
        [
            .. seeds.Where(seed => seed.Length <= LongestKept).Select(seed => Encoding.Latin1.GetString(seed)),
        ];
        mutator = new(random, target.Words(), Parent);
    }

    public long Cases { get; private set; }

    public int Outcomes => outcomes.Count;

    /// <summary>Where an exception was thrown and from where that was called. Unlike its message, this holds none of the input.</summary>
    public static string Origin(Exception failure) =>
        string.Join(
            ' ',
            new StackTrace(failure.InnerException ?? failure)
                .GetFrames()
                .Take(3)
                .Select(frame => $"{frame.GetMethod()?.Name}+{frame.GetILOffset()}")
        );

    public static async Task OnSmallStack(Action work)
    {
        var task = new Task(work);
        new Thread(task.RunSynchronously, StackSize) { IsBackground = true }.Start();
        await task;
    }

    /// <summary>Runs cases for as long as <paramref name="proceed"/>, which sees each input first, allows. Each kind of failure is reported once.</summary>
    public void Run(Func<byte[], bool> proceed, Action<byte[], Exception> report)
    {
        for (; ; Cases++)
        {
            string text = Cases < seeds.Length ? seeds[Cases] : mutator.Mutate(Parent());
            byte[] input = Encoding.Latin1.GetBytes(text);
            if (!proceed(input))
                return;
            try
            {
                Keep(accepted, text, target.Run(input));
            }
            catch (ModelException refusal)
            {
                Keep(refused, text, Origin(refusal));
            }
            catch (Exception failure)
            {
                if (outcomes.Add($"{failure.GetType()} {Origin(failure)}"))
                    report(input, failure);
            }
        }
    }

    private void Keep(List<string> inputs, string text, string outcome)
    {
        if (text.Length <= LongestKept && outcomes.Add(outcome))
            inputs.Add(text);
    }

    private string Parent()
    {
        IReadOnlyList<string> pool = random.Next(0, 9) switch
        {
            < 2 when refused.Count > 0 => refused,
            < 7 when accepted.Count > 0 => accepted,
            _ => seeds,
        };

        // The shorter of two, since it runs sooner and a change to it counts for more.
        (string first, string second) = (pool[random.Next(0, pool.Count - 1)], pool[random.Next(0, pool.Count - 1)]);
        return pool == seeds || first.Length <= second.Length ? first : second;
    }
}
