using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Modules;

/// <summary>
/// The only way to the files that a model names. They must lie in its folder or archive, and each is parsed once.
/// </summary>
internal sealed class LocalFiles<T>(Func<SourceBytes, T> parse)
    where T : class
{
    private const string Remedy = "Put a copy of the file in the model's folder, and name it by a relative path";

    private readonly Dictionary<string, T> parsed = [];
    private long size;

    /// <summary>Makes the model's own file known, so that a circle through it closes at once.</summary>
    public void Add(Location? location, T file)
    {
        if (location is not null)
            parsed[location.Path] = file;
    }

    /// <param name="origin">The file that holds the reference; null if the model came as a text or a stream.</param>
    /// <param name="reference">A relative address.</param>
    /// <param name="place">Where that stands.</param>
    /// <exception cref="ModelException">The file is outside, missing or at fault.</exception>
    public T Get(Location? origin, string reference, SourcePlace place)
    {
        string path = Resolve(origin?.Path ?? "", reference, place);
        if (origin is null)
            throw new ModelException(
                place,
                $"the model needs the file {Token.Quote(reference)}, and has no folder of its own",
                "Give the model by its path"
            );
        if (parsed.TryGetValue(path, out T? known))
            return known;

        SourceBytes file = origin.Folder.Read(path, place)
            ?? throw new ModelException(place, $"there is no file {Token.Quote(path)} beside the model", Remedy);
        size += file.Bytes.Count;
        if (size > Limits.FileSize)
            throw new ModelException(
                place,
                $"the model's files together are beyond the limit of {SourceBytes.SizeLimit}",
                "Check that they are models"
            );
        return parsed[path] = parse(file with { Location = origin with { Path = path } });
    }

    // Escapes are undone first, so that none can hide a step.
    private static string Resolve(string origin, string reference, SourcePlace place)
    {
        const string Scheme = "file:";
        string address = Uri.UnescapeDataString(reference).Replace('\\', '/');
        if (address.StartsWith(Scheme, StringComparison.OrdinalIgnoreCase))
            address = address[Scheme.Length..];
        if (address is ['/', ..] || address.Any(sign => sign == ':' || char.IsControl(sign)))
            throw new ModelException(
                place,
                $"{Token.Quote(reference)} is not a relative path; nothing is fetched, or read from outside the model's folder",
                Remedy
            );

        List<string> steps = [.. origin.Split('/').SkipLast(1)];
        foreach (string step in address.Split('/').Where(step => step is not ("" or ".")))
        {
            // Windows drops the points and spaces at the end of a name.
            if (step.TrimEnd('.', ' ').Length > 0)
                steps.Add(step);
            else if (step == ".." && steps.Count > 0)
                steps.RemoveAt(steps.Count - 1);
            else
                throw new ModelException(place, $"{Token.Quote(reference)} leads out of the model's folder", Remedy);
        }

        return steps.Count > 0
            ? string.Join('/', steps)
            : throw new ModelException(place, $"{Token.Quote(reference)} names no file", Remedy);
    }
}
