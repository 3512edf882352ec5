using ConsLaw.Models;

namespace ConsLaw.Formats.Modules;

/// <summary>The folder or archive of a model. Nothing outside it can be read through it.</summary>
internal interface IFolder
{
    /// <summary>The file, or null if there is none.</summary>
    /// <param name="path">Plain names joined by slashes, with no <c>.</c> or <c>..</c> among them.</param>
    /// <param name="place">Where the model asks for it.</param>
    SourceBytes? Read(string path, SourcePlace place);
}

/// <summary>Where a model's file lies, so that it can name others.</summary>
internal sealed record Location(IFolder Folder, string Path);
