using System.Text.RegularExpressions;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Docs;

/// <summary>A command line that the manual shows, with its output if that is shown too.</summary>
internal sealed record Example(string Command, List<string>? Output = null);

/// <summary>The examples, links and headings of a Markdown file. docs/testing.md gives the conventions.</summary>
internal sealed partial class ManualPage
{
    private const string Prompt = "$ ";

    private readonly List<string> prose = [];

    public ManualPage(string text)
    {
        (bool isFenced, bool isSkipped, bool isInBlock, List<string>? output) = (false, false, false, null);
        string previous = "";
        foreach (string line in Continuation().Replace(text, " ").Split('\n'))
        {
            bool isFence = line.TrimStart().StartsWith("```", StringComparison.Ordinal);
            bool isIndented =
                (isInBlock || previous is "")
                && (line.StartsWith("    ", StringComparison.Ordinal) || (isInBlock && line is ""));
            if (isFence)
            {
                (isFenced, output, isSkipped) = (!isFenced, null, isSkipped && !isFenced);
            }
            else if (isFenced || isIndented)
            {
                output = isSkipped ? null : ReadCode(isFenced || line is "" ? line : line[4..], output);
            }
            else if (line is not "")
            {
                (isSkipped, output) = (line.StartsWith("<!-- not run", StringComparison.Ordinal), null);
                prose.Add(line);
                Examples.AddRange(
                    CodeSpan()
                        .Matches(line)
                        .Select(span => span.Groups[1].Value.Replace("\\|", "|", StringComparison.Ordinal))
                        .Where(call => WholeCall().IsMatch(call))
                        .Select(call => new Example(call))
                );
            }

            (isInBlock, previous) = (isIndented && !isFenced && !isFence, line);
        }
    }

    /// <summary>The README and the files in docs, relative to the repository.</summary>
    public static IEnumerable<string> Paths =>
        Repository.Files("docs", "*.md").Select(path => $"docs/{Path.GetFileName(path)}").Prepend("README.md");

    public List<Example> Examples { get; } = [];

    public IEnumerable<string> Links =>
        prose.SelectMany(line => Link().Matches(CodeSpan().Replace(line, "code"))).Select(link => link.Groups[1].Value);

    /// <summary>The fragments that GitHub gives the headings.</summary>
    public IEnumerable<string> Anchors =>
        prose
            .Where(line => line.StartsWith('#'))
            .Select(heading =>
                string.Concat(
                        heading
                            .TrimStart('#')
                            .Trim()
                            .Where(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-' or '_')
                    )
                    .Replace(' ', '-')
                    .ToLowerInvariant()
            )
            .GroupBy(anchor => anchor)
            .SelectMany(same => same.Select((anchor, index) => index == 0 ? anchor : $"{anchor}-{index}"));

    public static ManualPage Load(string path) => new(File.ReadAllText(Repository.PathOf(path)));

    [GeneratedRegex(@"(?<=conslaw .*) \\\n +")]
    private static partial Regex Continuation();

    [GeneratedRegex("`([^`]+)`")]
    private static partial Regex CodeSpan();

    [GeneratedRegex(@"\]\(([^)\s]+)\)")]
    private static partial Regex Link();

    // In a sentence, a call counts if it names an input and has no placeholder such as MODEL.
    [GeneratedRegex(@"^conslaw [a-z]+ (?!-)(?!.*(\b[A-Z]{3,}\b|…))")]
    private static partial Regex WholeCall();

    [GeneratedRegex(@"(^|\| )conslaw [-a-z]|^python3 examples/")]
    private static partial Regex Call();

    // Returns the list that takes the lines that follow.
    private List<string>? ReadCode(string line, List<string>? output)
    {
        bool isPrompted = line.StartsWith(Prompt, StringComparison.Ordinal);
        if (!isPrompted && output is not null)
        {
            output.Add(line);
            return output;
        }

        string command = line[(isPrompted ? Prompt.Length : 0)..]
            .Trim()
            .Replace("dotnet run --project src/ConsLaw.Cli --", "conslaw", StringComparison.Ordinal);
        output = isPrompted ? [] : null;
        if (Call().IsMatch(command) || (isPrompted && command.Split(' ')[0] is "cat" or "head"))
            Examples.Add(new(command, output));
        return output;
    }
}
