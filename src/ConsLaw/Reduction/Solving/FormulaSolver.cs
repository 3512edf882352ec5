using ConsLaw.Models;
using ConsLaw.Simulation;

namespace ConsLaw.Reduction.Solving;

/// <summary>A law that is not a polynomial, solved for a variable.</summary>
/// <param name="Total">What the reduced model calls the law.</param>
/// <param name="Law">The law.</param>
/// <param name="Variable">The variable.</param>
/// <param name="Value">Its formula. It holds no variable that a polynomial law eliminates.</param>
internal sealed record FormulaSolution(string Total, OtherLaw Law, int Variable, Expression Value);

/// <summary>
/// Solves a law that is not a polynomial for a variable that it names once, by undoing one operation after another.
/// Each is undone only where signs prove it one-to-one along the whole solution.
/// </summary>
internal sealed class FormulaSolver(VectorField field, SolutionSigns signs, TypicalValues typical)
{
    // As a share of the variable's size. The rough simulation's own errors are a thousandth of it.
    private const double LargestError = 1e-2;

    private readonly FormulaSigns formulaSigns = new(field, signs);

    /// <summary>A clause on why the law cannot be used for any variable, or null.</summary>
    public string? Obstacle(OtherLaw law)
    {
        if (law.BrokenBy.Count > 0)
            return $"the {Wording.Plural(law.BrokenBy.Count, "event")} {string.Join(", ", law.BrokenBy)} can change it";
        IEnumerable<string> doubtful =
            from condition in law.Conditions.Zip(law.Domain)
            let known = formulaSigns.Of(condition.First.Formula)
            where condition.First.IsPositive ? known != Signs.Positive : !known.IsStrict()
            select condition.Second;
        return doubtful.FirstOrDefault() is { } first ? $"it is not shown that {first} along the whole solution" : null;
    }

    /// <summary>The solutions that are safe and well conditioned, in the model's order of the variables.</summary>
    /// <param name="name">The name of the law's total.</param>
    /// <param name="law">A law without an <see cref="Obstacle"/>.</param>
    /// <param name="linear">Exact linear laws, which go by the names of their totals where the law holds them.</param>
    public IEnumerable<FormulaSolution> Solutions(string name, OtherLaw law, IReadOnlyList<Total> linear)
    {
        Dictionary<string, Expression> totals = linear.ToDictionary(total => total.Name, total => total.Law.Formula);
        Expression formula = WithTotals(law.Formula, linear);
        totals[name] = law.Formula;
        return from variable in field.Symbols.Variables
            where variable.Quantity.Kind != QuantityKind.Compartment
            where formula.Parts().Count(part => part is Reference named && named.Name == variable.Name) == 1
            let value = Isolate(formula, variable.Name, new Reference(name), totals)
            let number = field.Symbols.IndexOf(variable.Name)
            where value is not null && FollowsTheSimulation(number, value, totals)
            select new FormulaSolution(name, law, number, value);
    }

    private static bool Holds(Expression formula, string name) =>
        formula.Parts().Any(part => part is Reference named && named.Name == name);

    private Expression WithTotals(Expression formula, IReadOnlyList<Total> linear)
    {
        var printer = new PolynomialText(field.Symbols).Printer;
        Dictionary<string, string> names = linear.ToDictionary(
            total => printer.Write(total.Law.Formula),
            total => total.Name
        );
        Expression Replace(Expression part) =>
            part is Sum or Reference && names.TryGetValue(printer.Write(part), out string? total)
                ? new Reference(total)
                : part.With(Replace);
        return formula.With(Replace);
    }

    // The variable, given that the formula has this value; null if a step is not shown to be one-to-one.
    private Expression? Isolate(
        Expression formula,
        string variable,
        Expression value,
        Dictionary<string, Expression> totals
    )
    {
        Signs SignsOf(Expression part) => formulaSigns.Of(Folded.Substitute(part, totals.GetValueOrDefault));
        while (formula is not Reference)
        {
            Expression inner = formula.Operands.Single(operand => Holds(operand, variable));
            Expression[] others = [.. formula.Operands.Where(operand => operand != inner)];
            Expression? undone = formula switch
            {
                Sum => Folded.Sum([value, .. others.Select(Folded.Negation)]),
                Negation => Folded.Negation(value),
                Product when others.All(factor => SignsOf(factor).IsStrict()) => Folded.Quotient(
                    value,
                    Folded.Product(others)
                ),
                Reciprocal => Folded.Reciprocal(value),
                Builtin { Name: "ln" } => new Builtin("exp", value),
                Builtin { Name: "exp" } => new Builtin("ln", value),
                Exponentiation power
                    when inner == power.Base
                        && SignsOf(inner) == Signs.Positive
                        && SignsOf(power.Exponent).IsStrict() => Folded.Power(value, Folded.Reciprocal(power.Exponent)),
                _ => null,
            };
            if (undone is null)
                return null;
            (formula, value) = (inner, undone);
        }

        return value;
    }

    private bool FollowsTheSimulation(int variable, Expression value, Dictionary<string, Expression> totals)
    {
        if (typical.Trajectory is not [var start, ..])
            return true;

        double At(Sample sample, Expression formula) =>
            FloatingFormula.Value(
                formula,
                name =>
                    totals.TryGetValue(name, out Expression? law)
                        ? At(start, law)
                        : sample.Values[field.Symbols.IndexOf(name)],
                0
            );
        return typical.Trajectory.All(sample =>
            Math.Abs(At(sample, value) - sample.Values[variable]) <= LargestError * typical.SizeOf(variable)
        );
    }
}
