using ConsLaw.Models;

namespace ConsLaw.Formats.Singular;

/// <summary>Writes a polynomial model as a ring and an ideal whose generator i is the rate of variable i.</summary>
internal static class SingularWriter
{
    /// <exception cref="ModelException">A rate is no polynomial in the variables, or there is no variable.</exception>
    public static string Write(Model model, AnalysisOptions options)
    {
        VectorField field = VectorField.Of(model, options).WithoutUnknowns(model, "a Singular ideal");
        SymbolTable symbols = field.Symbols;
        if (field.Dimension == 0)
            throw new ModelException(
                new(model.Source),
                "the model has no variable, and a Singular ring needs one",
                "Convert to Antimony or SBML"
            );
        List<string> comments =
        [
            $"{model.Name}: generator i of the ideal is the rate of variable i of the ring.",
            .. field.Assumptions,
        ];
        if (model.Events.Count > 0)
            comments.Add("The model's events are left out.");
        comments.AddRange(
            symbols
                .Variables.Where(variable => variable.IsConverted)
                .Select(variable => $"{variable.Name} is an amount here, and a concentration in the model.")
        );
        var script = new SingularScript(symbols, comments, "rates");
        script.Declare("ideal", "rates", [.. symbols.Variables.Select(Generator)]);
        return script.ToString();

        string Generator(Symbol variable)
        {
            RationalFunction rate = field.Rates[symbols.IndexOf(variable.Name)].ToRationalFunction();
            if (rate.Denominator.Has(power => power.Symbol < field.Dimension))
                throw new ModelException(
                    variable.Quantity.Place,
                    $"the rate of '{variable.Name}' divides by a variable, and an ideal holds only polynomials",
                    "Convert to Antimony or SBML, or run conslaw on the model itself"
                );
            return rate.Denominator.IsConstant
                ? script.Formulas.Expanded(rate.Numerator * rate.Denominator.LeadingCoefficient.Inverse)
                : $"({script.Formulas.Expanded(rate.Numerator)})/({script.Formulas.Expanded(rate.Denominator)})";
        }
    }
}
