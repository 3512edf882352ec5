using ConsLaw.Models;

namespace ConsLaw.Reduction.Slow;

/// <summary>The variables and reactions that the user, or the model, has named as fast.</summary>
/// <param name="Variables">The variables at quasi-steady state.</param>
/// <param name="Reactions">The reactions at equilibrium.</param>
internal sealed record NamedChoice(IReadOnlyList<int> Variables, IReadOnlyList<ReactionVector> Reactions)
{
    public bool IsEmpty => Variables.Count == 0 && Reactions.Count == 0;

    /// <summary>The reactions with these names.</summary>
    /// <exception cref="ModelException">One is missing, or cannot be put at equilibrium.</exception>
    public static ReactionVector[] ReactionsNamed(IEnumerable<string> names, Workspace workspace) =>
        [.. names.Distinct().Select(name => ReactionNamed(name, workspace))];

    /// <summary>The choice as options of the command line.</summary>
    public string AsOptions(VectorField field)
    {
        List<string> options = [];
        if (Variables.Count > 0)
            options.Add($"--qss {string.Join(',', Variables.Select(field.NameOf))}");
        if (Reactions.Count > 0)
            options.Add($"--fast-reactions {string.Join(',', Reactions.Select(reaction => reaction.Name))}");
        return string.Join(' ', options);
    }

    private static ReactionVector ReactionNamed(string name, Workspace workspace)
    {
        if (workspace.Reactions.All.Find(reaction => reaction.Name == name) is { } vector)
            return vector;

        var place = new SourcePlace($"--fast-reactions {name}");
        string[] names = [.. workspace.Model.Reactions.Select(reaction => reaction.Name)];
        if (names.Contains(name))
        {
            string cause = $"'{name}' changes no variable, or not by constant amounts";
            throw new ModelException(place, cause, "Name its fast species with --qss");
        }

        string advice = names.Length == 0 ? "Name the fast variables with --qss" : Spelling.Advice(name, names);
        throw new ModelException(place, $"the model has no reaction named '{name}'", advice);
    }
}
