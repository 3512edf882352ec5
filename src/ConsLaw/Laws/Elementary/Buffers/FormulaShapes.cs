using ConsLaw.Models;

namespace ConsLaw.Laws.Elementary.Buffers;

/// <summary>
/// How a model's formulas depend on its variables, judged by how they are written. It only guides a search.
/// </summary>
internal sealed class FormulaShapes
{
    private const int Nonlinear = 2;

    // No name is empty, so this stands for several variables, or for what is not one.
    private const string Several = "";

    private readonly Model model;
    private readonly Roles roles;
    private readonly Dictionary<string, Shape> defined = [];

    public FormulaShapes(Model model)
    {
        (this.model, roles) = (model, new(model));
        var rates = new Sum([.. model.Quantities.Select(quantity => quantity.Rate).OfType<Expression>()]);
        Dependencies.Walk(rates, model.Index.Definition, [], (key, formula) => defined[key] = Of(formula));
    }

    /// <summary>
    /// Whether a name is a flux, such as an ionic current: a quantity whose rule is more than a linear combination of
    /// variables and of other fluxes.
    /// </summary>
    public bool IsFlux(string name) =>
        defined.GetValueOrDefault(name).Degree == Nonlinear && model.Index.Quantities.ContainsKey(name);

    public bool VariesOnlyWith(Expression formula, string variable) => Of(formula).Variable == variable;

    private static Shape Joined(IEnumerable<Shape> parts, int degree) =>
        parts.Select(part => part.Variable).OfType<string>().Distinct().ToArray() switch
        {
            [] => default,
            [var only] => new(Math.Min(degree, Nonlinear), only),
            _ => new(Math.Min(degree, Nonlinear), Several),
        };

    private Shape Of(Expression formula)
    {
        if (FreshStack.IsNeeded)
            return FreshStack.Run(formula, Of);
        Shape[] parts = [.. formula.Operands.Select(Of)];
        return formula switch
        {
            Reference name => Of(name.Name),
            Builtin { Name: "time" } or Unspecified => new(Nonlinear, Several),
            FunctionCall => Joined([.. parts, defined.GetValueOrDefault(Dependencies.KeyOf(formula))], Nonlinear),
            Sum or Negation => Joined(parts, parts.Max(part => (int?)part.Degree) ?? 0),
            Product => Joined(parts, parts.Sum(part => part.Degree)),
            _ => Joined(parts, Nonlinear),
        };
    }

    private Shape Of(string name)
    {
        if (defined.TryGetValue(name, out Shape shape))
            return shape with { Degree = Math.Min(shape.Degree, 1) };
        bool isConstant =
            model.Index.Quantities.TryGetValue(name, out Quantity? quantity) && roles.Of(quantity) == Role.Parameter;
        return isConstant ? default : new(1, name);
    }

    // The degree in the variables and fluxes, and the one variable on which it depends; null for a constant.
    private readonly record struct Shape(int Degree, string? Variable);
}
