using ConsLaw.Formats.Syntax;
using ConsLaw.Functions;
using ConsLaw.Laws;
using ConsLaw.Laws.Elementary;
using ConsLaw.Laws.Elementary.Buffers;
using ConsLaw.Models;

namespace ConsLaw.Completeness;

/// <summary>Tests formulas for being conserved: polynomials as such, and all others as they are written.</summary>
/// <param name="model">The model.</param>
/// <param name="field">Its field.</param>
/// <param name="assumptions">Gets a sentence if a polynomial is conserved only for some signs.</param>
internal sealed class FormulaCheck(Model model, VectorField field, List<string> assumptions)
{
    private readonly Findings findings = new(field, new());

    /// <exception cref="ModelException">The text is not an elementary formula that holds a variable.</exception>
    public CheckedLaw Of(string text)
    {
        Expression formula = SymbolFormula.Read(text, field.Symbols, new("--law"));
        return AsPolynomial(text) is { } polynomial ? OfPolynomial(text, polynomial) : OfElementary(text, formula);
    }

    /// <summary>A law that has been found and verified.</summary>
    public CheckedLaw Of(OtherLaw law) => Conserved(law.Expression, law, Test(law.Formula));

    private static CheckedLaw Conserved(string text, OtherLaw law, FormulaTest test) =>
        new(text, law: null, derivative: null) { OtherLaw = law, Gradient = GradientRow.Of(test) };

    private static CheckedLaw NotConserved(string text, FormulaTest test)
    {
        bool HoldsFunction(int symbol) => symbol != test.Ring.Time && test.Ring.GeneratorAt(symbol) is not null;
        IEnumerable<Expression> terms =
            from fraction in test.Derivative.Fractions
            from term in fraction.Numerator
            let numerator = new Polynomial(term.Coefficient, term.Monomial)
            select test.Ring.Formulas.Sum(FractionSum.Of(numerator, fraction.Denominator));
        return new(text, law: null, test.Describe(test.Derivative))
        {
            DoubtfulTerms = test.Derivative.Symbols().Any(HoldsFunction) ? [.. terms] : [],
        };
    }

    private FormulaTest Test(Expression formula) => BufferedLaws.Confirm(model, field, formula) ?? new(field, formula);

    private Polynomial? AsPolynomial(string text)
    {
        try
        {
            return GivenLaw.Read(text, field);
        }
        catch (ModelException)
        {
            // If it is faulty as an elementary formula too, that reading says why.
            return null;
        }
    }

    private CheckedLaw OfPolynomial(string text, Polynomial function)
    {
        FractionSum derivative = field.Derivative(function);
        if (derivative.IsIdenticallyZero())
            return new(text, findings.Verified(function), derivative: null);
        if (derivative.Symbols().All(symbol => symbol < field.Symbols.Count))
            return new(text, law: null, field.Describe(derivative));

        // The identities between the model's functions may make the derivative zero.
        var test = new FormulaTest(field, new Law(function, field.Symbols, total: null).Formula);
        if (!test.IsConserved)
            return NotConserved(text, test);
        if (test.Differential.SignAssumption is { } onSigns && !assumptions.Contains(onSigns))
            assumptions.Add(onSigns);
        string? slowRate = test.SlowRate() is { } rate ? test.Describe(rate) : null;
        var law = new Law(function, field.Symbols, field.Symbols.InitialValue(function))
        {
            BrokenBy = field.Breaking(function, isExact: slowRate is null),
            SlowRate = slowRate,
        };
        return new(text, law, derivative: null);
    }

    private CheckedLaw OfElementary(string text, Expression formula)
    {
        FormulaTest test = Test(formula);
        if (test.Gradient.Values.All(test.Ring.IsZero))
        {
            IEnumerable<string> variables = field.Symbols.Variables.Select(variable => variable.Name);
            throw new ModelException(new($"--law {text}"), "it holds no variable", Spelling.Advice(text, variables));
        }

        if (!test.IsConserved)
            return NotConserved(text, test);
        return Conserved(text, OtherFindings.Describe(Folded.Substitute(formula, _ => null), test, field), test);
    }
}
