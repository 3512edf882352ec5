using ConsLaw.Models;

namespace ConsLaw.Formats.Modules;

/// <summary>A folder with its subfolders. A symbolic link could lead out of it, so none is followed.</summary>
internal sealed class DiskFolder(string root) : IFolder
{
    public static Location LocationOf(string file) =>
        new(new DiskFolder(Path.GetDirectoryName(file) ?? ""), Path.GetFileName(file));

    public SourceBytes? Read(string path, SourcePlace place)
    {
        try
        {
            var file = new FileInfo(WithoutLinks(path, place));
            if (!file.Exists)
                return null;

            // A pipe or a device has no length, and reading it may never end.
            string name = Path.Join(root, path);
            return file.Length == 0 ? new(name, new([])) : SourceBytes.Read(name);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new ModelException(place, $"'{path}' cannot be opened", "Check the path and its permissions");
        }
    }

    private string WithoutLinks(string path, SourcePlace place)
    {
        string reached = root;
        foreach (string step in path.Split('/'))
        {
            reached = Path.Join(reached, step);
            if (new FileInfo(reached).LinkTarget is not null)
                throw new ModelException(
                    place,
                    $"'{reached}' is a symbolic link, which could lead out of the model's folder",
                    "Put a copy in its place"
                );
        }

        return reached;
    }
}
