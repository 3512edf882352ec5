using ConsLaw.Models;

namespace ConsLaw.Functions;

/// <summary>The exact test that every law with a function or a denominator passes, as it is printed.</summary>
internal sealed class FormulaTest
{
    private readonly VectorField source;

    /// <param name="field">A field as it was built from its model.</param>
    /// <param name="formula">A formula in its symbols and the time, with elementary functions only.</param>
    /// <exception cref="ModelException">The formula is too large, or has no derivative here.</exception>
    public FormulaTest(VectorField field, Expression formula)
    {
        source = field;
        FractionSum written = new SymbolExpander(field.Symbols, field.AllUnknowns).Evaluate(formula, "");
        Inputs = [.. field.Symbols.SymbolsIn(formula)];
        int[] variables = [.. Inputs.Where(symbol => symbol < field.Dimension)];
        VectorField whole = field.TimeScales?.Full ?? field;
        Differential = new(field, [written, .. variables.SelectMany(i => new[] { field.Rates[i], whole.Rates[i] })]);
        try
        {
            Value = Differential.Rewrite(written);
            if (Ring.DependenceOf(Value).HasFlag(Dependence.Unknowns))
                throw new ModelException(formula.Place, "a function in it is too large, or undefined", "Simplify it");
            Gradient = Ring.Gradient(Value);
            Derivative = Differential.Derivative(Gradient);
        }
        catch (DivideByZeroException)
        {
            throw new ModelException(formula.Place, "an identity makes a denominator zero", "Change the denominator");
        }

        IsConserved = Ring.IsZero(Derivative);
    }

    public DifferentialField Differential { get; }

    public GeneratorRing Ring => Differential.Ring;

    /// <summary>The variables and parameters that the formula names.</summary>
    public int[] Inputs { get; }

    public FractionSum Value { get; }

    public Dictionary<int, FractionSum> Gradient { get; }

    public FractionSum Derivative { get; }

    public bool IsConserved { get; }

    /// <summary>For a fast field, the derivative along the full one, unless that is zero.</summary>
    public FractionSum? SlowRate()
    {
        if (source.TimeScales?.Full is not { } full)
            return null;
        FractionSum RateOf(int coordinate) =>
            coordinate == Ring.Time ? Differential.RateOf(coordinate) : Differential.Rewrite(full.Rates[coordinate]);
        FractionSum rate = Differential.Derivative(Gradient, RateOf);
        return Ring.IsZero(rate) ? null : rate;
    }

    /// <summary>A function of the generators as a formula.</summary>
    public string Describe(FractionSum function) =>
        new FormulaPrinter(source.Symbols, new Notation(source.NameOf)).Write(Ring.Formulas.Sum(function));
}
