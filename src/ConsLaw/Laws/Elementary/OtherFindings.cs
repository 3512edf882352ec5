using ConsLaw.Functions;
using ConsLaw.Models;

namespace ConsLaw.Laws.Elementary;

/// <summary>The laws beyond polynomials that have been verified so far, and what was searched.</summary>
/// <param name="field">The field as it was built from the model.</param>
/// <param name="areUnconditional">Whether only laws without parameters are wanted.</param>
internal sealed class OtherFindings(VectorField field, bool areUnconditional)
{
    public List<OtherLaw> Laws { get; } = [];

    public List<OtherLaw> TimeLaws { get; } = [];

    /// <summary>The highest degree of a polynomial part that was searched; 0 if there was no search.</summary>
    public int Degree { get; set; }

    /// <summary>Whether a further law was seen modulo a prime, and not worked out.</summary>
    public bool HasMissed { get; set; }

    /// <summary>Whether the search ran out of work or memory.</summary>
    public bool IsCutShort { get; set; }

    /// <summary>Whether there are n − 1 independent laws, which is all that a field can have.</summary>
    public bool IsComplete { get; set; }

    /// <summary>
    /// The only way in for a law: it is verified exactly, as it will be printed. Null if it is not conserved.
    /// </summary>
    /// <exception cref="ModelException">The formula is too large, or has no derivative.</exception>
    public static OtherLaw? Verified(Expression formula, VectorField field)
    {
        var test = new FormulaTest(field, formula);
        return test.IsConserved ? Describe(formula, test, field) : null;
    }

    /// <summary>A law that has passed its test.</summary>
    public static OtherLaw Describe(Expression formula, FormulaTest test, VectorField field) =>
        new(formula, field.Symbols)
        {
            Conditions = LawDomain.Of(formula, test),
            BrokenBy = field.Events?.Touching(test.Inputs) ?? [],
            SlowRate = test.SlowRate() is { } rate ? test.Describe(rate) : null,
        };

    public void Clear()
    {
        Laws.Clear();
        TimeLaws.Clear();
    }

    /// <summary>Lists each verified law of the wanted kind that is independent of all before it.</summary>
    /// <param name="laws">Laws without the time.</param>
    /// <param name="polynomial">The polynomial and monomial laws.</param>
    public void AddIndependent(IEnumerable<OtherLaw> laws, IEnumerable<Expression> polynomial)
    {
        foreach (OtherLaw law in laws.Where(law => IsWanted(law.Formula)))
        {
            Expression[] before = [.. polynomial, .. Laws.Concat(TimeLaws).Select(listed => listed.Formula)];
            int rank = FormulaRank.Of([.. before, law.Formula], field);
            if (rank <= FormulaRank.Of(before, field))
                continue;
            Laws.Add(law);
            IsComplete |= rank - TimeLaws.Count >= field.Dimension - 1;
        }
    }

    /// <summary>Lists a formula if it is a law of the wanted kind.</summary>
    public bool Offer(Expression formula)
    {
        if (!IsWanted(formula))
            return false;
        try
        {
            if (Verified(formula, field) is not { } law)
                return false;
            (law.HoldsTime ? TimeLaws : Laws).Add(law);
            return true;
        }
        catch (ModelException)
        {
            // It is too large to verify.
            return false;
        }
    }

    private bool IsWanted(Expression formula) =>
        !areUnconditional || !field.Symbols.SymbolsIn(formula).Any(field.IsParameter);
}
