using ConsLaw.Models;

namespace ConsLaw.Tests.Support;

/// <summary>Views of a model that tests can compare with text.</summary>
internal static class Systems
{
    /// <summary>The expanded equations of a polynomial system, in the model's order.</summary>
    public static string Equations(Model model, bool numeric = false)
    {
        VectorField field = VectorField.Of(model, new() { Numeric = numeric });
        return string.Join(
            "; ",
            field.Symbols.Variables.Select(variable =>
                $"{variable.Name}' = {PolynomialText.Plain(field.Rates[field.Symbols.IndexOf(variable.Name)].AsPolynomial!, field.Symbols)}"
            )
        );
    }
}
