using ConsLaw.Formats.Sbml;
using ConsLaw.Models;

namespace ConsLaw.Formats.CellML;

/// <summary>What the names and derivatives in a component's MathML stand for.</summary>
internal sealed class ComponentScope(Component component, CellMLSymbols symbols) : IFormulaScope
{
    /// <summary>The variable that an element names; null unless it is a <c>ci</c>.</summary>
    public static Variable? Named(XmlTree? element, Component component) =>
        MathMLReader.Unwrap(element) is { Name: "ci" } name ? component.Find(name.Text.Trim(), name.Place) : null;

    public Expression Refer(string id, SourcePlace place) => symbols.Refer(component.Find(id, place), place);

    public Expression Call(string id, IReadOnlyList<Expression> arguments, SourcePlace place) =>
        throw new ModelException(place, $"'{id}' is called, and CellML has no functions", "Write out its formula");

    public Expression? Derivative(XmlTree application)
    {
        XmlTree[] parts = [.. application.Children.Skip(1).Where(part => part.Name != "degree")];
        if (
            parts is not [{ Name: "bvar" } bound, var operand]
            || Named(bound.Child("ci"), component) is not { } time
            || Named(operand, component) is not { } variable
        )
            throw new ModelException(
                application.Place,
                "<diff> takes a <bvar> and then one variable",
                "Give the formula that is differentiated a variable of its own"
            );
        if ((bound.Child("degree") ?? application.Child("degree")) is { } degree && !IsOne(degree))
            throw new ModelException(
                degree.Place,
                "this is a higher derivative, for which CellML has no initial values",
                "Give the first derivative a variable of its own"
            );
        return symbols.Derivative(variable, time, application.Place);
    }

    private static bool IsOne(XmlTree degree) =>
        degree.Child("cn") is { } number && SbmlNumbers.Content(number) is Number { Value.IsOne: true };
}
