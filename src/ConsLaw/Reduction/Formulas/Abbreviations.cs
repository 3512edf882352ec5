using ConsLaw.Formats;
using ConsLaw.Models;

namespace ConsLaw.Reduction.Formulas;

/// <summary>Names that stand for formulas, so that each is written once. Each comes after those that it uses.</summary>
/// <param name="taken">The names that are in use. New ones are added to it.</param>
internal sealed class Abbreviations(HashSet<string> taken)
{
    private readonly OrderedDictionary<string, Expression> formulas = [];
    private readonly Dictionary<string, int> counts = [];

    /// <summary>A name such as c1, c2, that is not in use.</summary>
    public string NewName(string stem)
    {
        int number = counts[stem] = counts.GetValueOrDefault(stem) + 1;
        return FreshName.Add($"{stem}{number}", taken);
    }

    /// <summary>Gives a formula a name, unless that stands for an equal one already.</summary>
    public Reference Define(string name, Expression formula)
    {
        formulas.TryAdd(name, formula);
        return new(name);
    }

    /// <summary>Those that the formulas need.</summary>
    public List<NamedFormula> UsedBy(IEnumerable<Expression> users)
    {
        static IEnumerable<string> Names(Expression formula) =>
            formula.Parts().OfType<Reference>().Select(reference => reference.Name);
        HashSet<string> used = [.. users.SelectMany(Names)];
        foreach ((string name, Expression formula) in formulas.Reverse())
        {
            if (used.Contains(name))
                used.UnionWith(Names(formula));
        }

        return
        [
            .. formulas
                .Where(entry => used.Contains(entry.Key))
                .Select(entry => new NamedFormula(entry.Key, entry.Value)),
        ];
    }
}
