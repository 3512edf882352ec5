using ConsLaw.Models;

namespace ConsLaw.Formats.Modules;

/// <summary>Which keys of a hierarchy stand for the same thing, and by what factors their values differ.</summary>
internal sealed class Replacements(Nesting nesting)
{
    private readonly Dictionary<string, (string By, Expression[] Factors)> replaced = [];
    private readonly Dictionary<string, string> inheritedNames = [];

    /// <summary>The key that is left of those that are the same. Its value is the key's times the factors.</summary>
    public (string Survivor, List<Expression> Factors) Resolve(string key, SourcePlace place)
    {
        List<Expression> factors = [];
        while (replaced.TryGetValue(key, out (string By, Expression[] Factors) step))
        {
            nesting.Count(1 + step.Factors.Length, place);
            factors.AddRange(step.Factors);
            key = step.By;
        }

        return (key, factors);
    }

    public bool IsReplaced(string key) => replaced.ContainsKey(key);

    /// <summary>The key after which a survivor is named.</summary>
    public string NameOf(string survivor) => inheritedNames.GetValueOrDefault(survivor, survivor);

    /// <param name="old">What goes.</param>
    /// <param name="by">What stands for it.</param>
    /// <param name="factor">Turns the old value into the new one; null for 1.</param>
    /// <param name="place">Where the model says so.</param>
    public void Replace(string old, string by, Expression? factor, SourcePlace place)
    {
        (string loser, List<Expression> toLoser) = Resolve(old, place);
        (string winner, List<Expression> toWinner) = Resolve(by, place);
        if (factor is not null)
            toWinner.Add(factor);
        if (loser != winner)
            replaced[loser] = (winner, [.. toWinner, .. toLoser.Select(Folded.Inverse)]);
        else if (!Spelt(toWinner).SequenceEqual(Spelt(toLoser)))
            throw new ModelException(
                place,
                $"'{old}' and '{by}' are already the same, with another conversion factor",
                "Remove one of the replacements"
            );

        static IEnumerable<string> Spelt(List<Expression> factors) =>
            factors.Select(one => FormulaText.Excerpt(one)).Order(StringComparer.Ordinal);
    }

    /// <summary>Replaces, and passes the old name on.</summary>
    public void ReplaceKeepingName(string old, string by, SourcePlace place)
    {
        string name = NameOf(Resolve(old, place).Survivor);
        Replace(old, by, null, place);
        inheritedNames[Resolve(by, place).Survivor] = name;
    }
}
