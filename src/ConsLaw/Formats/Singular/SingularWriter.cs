using ConsLaw.Models;

namespace ConsLaw.Formats.Singular;

/// <summary>Writes a polynomial model as a ring and an ideal whose generator i is the rate of variable i.</summary>
internal static class SingularWriter
{
    /// <exception cref="ModelException">A rate is no polynomial in the variables, or there is no variable.</exception>
    public static string Write(Model model, AnalysisOptions options)
    {
        VectorField field = options.FieldOf(model).WithoutUnknowns(model, "a Singular ideal");
        if (field.Dimension == 0)
            throw new ModelException(
                new(model.Source),
                "the model has no variable, and a Singular ring needs one",
                "Convert to Antimony or SBML"
            );

        var script = new SingularScript(field.Symbols, Heading(model, field), "rates");
        IEnumerable<string> rates = field.Symbols.Variables.Select(variable => Generator(field, variable, script));
        script.Declare("ideal", "rates", [.. rates]);
        return script.ToString();
    }

    private static IEnumerable<string> Heading(Model model, VectorField field)
    {
        yield return $"{model.Name}: generator i of the ideal is the rate of variable i of the ring.";
        foreach (string assumption in field.Assumptions)
            yield return assumption;
        if (model.Events.Count > 0)
            yield return "The model's events are left out.";
        foreach (Symbol variable in field.Symbols.Variables.Where(variable => variable.IsConverted))
            yield return $"{variable.Name} is an amount here, and a concentration in the model.";
    }

    private static string Generator(VectorField field, Symbol variable, SingularScript script)
    {
        RationalFunction rate = field.Rates[field.Symbols.IndexOf(variable.Name)].ToRationalFunction();
        if (rate.Denominator.Has(power => power.Symbol < field.Dimension))
            throw new ModelException(
                variable.Quantity.Place,
                $"the rate of '{variable.Name}' divides by a variable, and an ideal holds only polynomials",
                "Convert to Antimony or SBML, or run conslaw on the model itself"
            );

        PolynomialText formulas = script.Formulas;
        return rate.Denominator.IsConstant
            ? formulas.Expanded(rate.Numerator * rate.Denominator.LeadingCoefficient.Inverse)
            : $"({formulas.Expanded(rate.Numerator)})/({formulas.Expanded(rate.Denominator)})";
    }
}
