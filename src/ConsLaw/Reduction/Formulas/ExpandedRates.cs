using ConsLaw.Models;

namespace ConsLaw.Reduction.Formulas;

/// <summary>
/// The field's rates as formulas, in which each unknown function is again the formula that it stands for.
/// </summary>
internal sealed class ExpandedRates
{
    // A longer function gets a name, since it may be used many times, also within others.
    private const int MostPartsInPlace = 40;

    private readonly VectorField field;
    private readonly Func<int, Expression> symbolAt;
    private readonly Func<UnknownFunction, Expression> nameOpen;
    private readonly Abbreviations abbreviations;
    private readonly PolynomialFormulas formulas;
    private readonly Dictionary<int, Expression> functions = [];

    /// <param name="field">The full field.</param>
    /// <param name="symbolAt">The formula of each variable and parameter.</param>
    /// <param name="nameOpen">What to write for a function that has no formula. It is asked once for each.</param>
    /// <param name="abbreviations">Takes the names of long functions.</param>
    public ExpandedRates(
        VectorField field,
        Func<int, Expression> symbolAt,
        Func<UnknownFunction, Expression> nameOpen,
        Abbreviations abbreviations
    )
    {
        (this.field, this.symbolAt, this.nameOpen, this.abbreviations) = (field, symbolAt, nameOpen, abbreviations);
        formulas = new(field.Dimension, symbol => symbol < field.Symbols.Count ? symbolAt(symbol) : functions[symbol]);
    }

    public Expression Of(FractionSum rate)
    {
        foreach (UnknownFunction unknown in field.UnknownsWithin([rate]))
        {
            if (!functions.ContainsKey(unknown.Symbol))
                functions[unknown.Symbol] = Function(unknown) ?? nameOpen(unknown);
        }

        return formulas.Sum(rate);
    }

    private Expression? Function(UnknownFunction unknown)
    {
        if (unknown.Operation is not { } operation)
            return null;

        List<Expression> operands = [.. unknown.Operands.Select(formulas.Sum)];
        if (Dependencies.IsHistory(operation))
        {
            int subject = field.Symbols.IndexOf(((Reference)operation.Operands[0]).Name);
            if (subject < 0 || field.Symbols[subject].IsConverted)
                return null;
            operands.Insert(0, symbolAt(subject));
        }

        Expression formula = Folded.Operation(operation, operands);
        return formula.IsLongerThan(MostPartsInPlace)
            ? abbreviations.Define(abbreviations.NewName("f"), formula)
            : formula;
    }
}
