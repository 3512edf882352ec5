using ConsLaw.Models;

namespace ConsLaw.Formats.Modules;

/// <summary>Writes the formulas of submodels in the names, the time and the extent of the flat model.</summary>
/// <param name="replacements">What stands for each key.</param>
/// <param name="names">The flat name of each key that is left; a function's key ends in brackets.</param>
/// <param name="reactions">The submodel of each reaction, by key.</param>
/// <param name="nesting">Bounds the result.</param>
internal sealed class FlatFormulas(
    Replacements replacements,
    Dictionary<string, string> names,
    Dictionary<string, Submodel> reactions,
    Nesting nesting
)
{
    /// <summary>The formula's value as the submodel sees it.</summary>
    public Expression Of(Expression formula, Submodel part)
    {
        if (FreshStack.IsNeeded)
            return FreshStack.Run(formula, same => Of(same, part));
        Expression Inner(Expression operand) => Of(operand, part);
        return formula switch
        {
            Reference name => ValueOf(part.KeyOf(name.Name), name.Place),
            FunctionCall call => new FunctionCall(NameOf(call, part), [.. call.Operands.Select(Inner)])
            {
                Place = call.Place,
            },
            Builtin { Name: "time" } => Scaled(formula, [], part.Time),
            Builtin { Name: "rateOf", Operands: [Reference name] } => RateOf(name, part),
            Builtin { Name: "delay", Operands: [var value, var lag] } => new Builtin(
                "delay",
                Inner(value),
                Scaled(Inner(lag), part.Time, [])
            )
            {
                Place = formula.Place,
            },
            _ => formula.With(Inner),
        };
    }

    /// <summary>The formula with other names, and nothing converted.</summary>
    public Expression Renamed(Expression formula, Submodel part) =>
        formula is Reference name
            ? Survivor(part.KeyOf(name.Name), name.Place)
            : formula.With(operand => Renamed(operand, part));

    /// <summary>A flat value times some factors and over others, which are in keys.</summary>
    public Expression Scaled(Expression value, IEnumerable<Expression> above, IEnumerable<Expression> below)
    {
        Expression[] factors =
        [
            .. above.Concat(below.Select(Folded.Inverse)).Select(factor => Factor(factor, value.Place)),
        ];
        return factors is [] ? value : new Product([value, .. factors]) { Place = value.Place };
    }

    private Expression Factor(Expression factor, SourcePlace place)
    {
        nesting.Count(1, place);
        return factor is Reference key
            ? nesting.Within(key, key.Name, key.Place, () => ValueOf(key.Name, key.Place))
            : factor.With(operand => Factor(operand, place));
    }

    private Reference Survivor(string key, SourcePlace place) =>
        names.TryGetValue(replacements.Resolve(key, place).Survivor, out string? name)
            ? new(name) { Place = place }
            : throw new ModelException(
                place,
                $"'{key}' is deleted, and still used",
                "Delete or replace what uses it too"
            );

    // A reaction's name means its rate, which the flat model has in other units.
    private Expression ValueOf(string key, SourcePlace place)
    {
        (string survivor, List<Expression> factors) = replacements.Resolve(key, place);
        Submodel? home = reactions.GetValueOrDefault(survivor);
        return Scaled(Survivor(key, place), home?.Time ?? [], [.. factors, .. home?.Extent ?? []]);
    }

    private Expression RateOf(Reference name, Submodel part)
    {
        string key = part.KeyOf(name.Name);
        var rate = new Builtin("rateOf", Survivor(key, name.Place)) { Place = name.Place };
        return Scaled(rate, part.Time, replacements.Resolve(key, name.Place).Factors);
    }

    // A function that a submodel does not define is the main model's.
    private string NameOf(FunctionCall call, Submodel part)
    {
        string survivor = replacements.Resolve(part.KeyOf(Dependencies.KeyOf(call)), call.Place).Survivor;
        return names.GetValueOrDefault(survivor, call.Name);
    }
}
