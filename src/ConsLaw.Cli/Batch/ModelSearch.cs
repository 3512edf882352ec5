using System.IO.Enumeration;

namespace ConsLaw.Cli.Batch;

/// <summary>
/// Finds the inputs of a batch in files and folders. A format is known by its content, so every file counts unless
/// its name shows it to be something else: a stray file is then refused with a reason, and no model is passed over.
/// </summary>
internal sealed class ModelSearch(IReadOnlyList<string> include)
{
    private const string OdeBaseEquations = "odes.txt";

    private static readonly string[] NotModels =
    [
        "README*",
        "LICENSE*",
        "LICENCE*",
        "COPYING*",
        "slurm-*.out",
        "*~",
        "*.md",
        "*.csv",
        "*.tsv",
        "*.json",
        "*.html",
        "*.pdf",
        "*.png",
        "*.jpg",
        "*.svg",
        "*.log",
        "*.py",
        "*.sh",
        "*.sbatch",
    ];

    private static readonly StringComparer FileNames = OperatingSystem.IsLinux()
        ? StringComparer.Ordinal
        : StringComparer.OrdinalIgnoreCase;

    private readonly HashSet<string> seen = new(FileNames);
    private readonly List<ModelFile> found = [];

    /// <summary>
    /// The inputs, by name. A name is the path from the given folder, with as many parent folders as tell it from
    /// the others.
    /// </summary>
    /// <exception cref="UsageException">A path is missing or unreadable, or there is no input.</exception>
    public List<ModelFile> In(IEnumerable<string> paths)
    {
        foreach (string path in paths)
        {
            if (Directory.Exists(path))
                AddFolder(path, "");
            else if (File.Exists(path) && FileNames.Equals(Path.GetFileName(path), OdeBaseEquations))
                AddFolder(Path.GetDirectoryName(path) is { Length: > 0 } folder ? folder : ".", "");
            else if (File.Exists(path))
                Add(path, Path.GetFileName(path));
            else
                throw new UsageException($"{path}: there is no such file or folder. Check the path.");
        }

        if (found.Count == 0)
        {
            string andPattern = include.Count > 0 ? ", and check --include" : "";
            throw new UsageException(
                $"there is no model in {string.Join(", ", paths)}. "
                    + $"Name model files, or folders that hold some{andPattern}."
            );
        }

        NameApart();
        return [.. found.OrderBy(model => model.Name, StringComparer.Ordinal)];
    }

    private static string FullPath(string path) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    // With the links of all its folders resolved, so that each folder is entered once and a cycle of links ends.
    private static string RealPath(string folder)
    {
        folder = FullPath(folder);
        if (Path.GetDirectoryName(folder) is not { } parent)
            return folder;
        string above = RealPath(parent);
        string own = Path.Combine(above, Path.GetFileName(folder));
        return new DirectoryInfo(own).LinkTarget is { } target ? RealPath(Path.Combine(above, target)) : own;
    }

    private static string Tail(string path, int segments) =>
        string.Join(
            '/',
            FullPath(path)
                .Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries)
                .Select(segment => OperatingSystem.IsWindows() ? segment.TrimEnd(':') : segment)
                .TakeLast(segments)
        );

    private static bool Matches(IEnumerable<string> patterns, string name) =>
        patterns.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, name));

    private static bool IsResult(string file) => Matches(["*.json", "summary*.csv"], file);

    // Each round gives every name that another has too one more of its parent folders.
    private void NameApart()
    {
        while (SharedNames() is { Count: > 0 } shared)
        {
            for (int i = 0; i < found.Count; i++)
            {
                (string name, string path) = found[i];
                int segments = name.Count('/') + 1;
                if (shared.Contains(name))
                    found[i] = new(Tail(path, segments + 1), path);
            }
        }
    }

    private HashSet<string> SharedNames() =>
        found
            .CountBy(model => model.Name, FileNames)
            .Where(count => count.Value > 1)
            .Select(count => count.Key)
            .ToHashSet(FileNames);

    // A link to a file counts as a model of its own.
    private void Add(string path, string name)
    {
        string real = Directory.Exists(path)
            ? RealPath(path)
            : Path.Combine(RealPath(Path.GetDirectoryName(FullPath(path))!), Path.GetFileName(path));
        if (seen.Add(real))
            found.Add(new(name, path));
    }

    // The name is the folder's path from the one that was given, and so empty for that one.
    private void AddFolder(string folder, string name, bool holdsResults = false)
    {
        if (File.Exists(Path.Combine(folder, OdeBaseEquations)))
        {
            if (name.Length == 0 || IsWanted(Path.GetFileName(folder)))
                Add(folder, name.Length > 0 ? name : Tail(folder, 1));
            return;
        }

        try
        {
            if (!seen.Add(RealPath(folder)))
                return;
            holdsResults |= BatchFolder.IsOne(folder);
            foreach (string path in Directory.GetFileSystemEntries(folder).Order(StringComparer.Ordinal))
            {
                string own = Path.GetFileName(path);
                string inner = name.Length > 0 ? $"{name}/{own}" : own;
                if (own.StartsWith('.'))
                    continue;
                if (Directory.Exists(path))
                    AddFolder(path, inner, holdsResults);
                else if ((IsWanted(own) || IsCobraModel(path)) && !(holdsResults && IsResult(own)))
                    Add(path, inner);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new UsageException(
                $"{folder}: the folder cannot be read ({failure.Message.TrimEnd('.')}). Check its permissions."
            );
        }
    }

    // Most JSON is no model. A reaction of COBRA's has this field too, so it comes early in any order.
    private bool IsCobraModel(string path)
    {
        const int LookedAt = 1 << 20;
        if (include.Count > 0 || !Matches(["*.json"], path))
            return false;
        try
        {
            using FileStream file = File.OpenRead(path);
            byte[] start = new byte[Math.Min(LookedAt, file.Length)];
            file.ReadExactly(start);
            return start.AsSpan().IndexOf("\"metabolites\""u8) >= 0;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private bool IsWanted(string name) => include.Count > 0 ? Matches(include, name) : !Matches(NotModels, name);
}
