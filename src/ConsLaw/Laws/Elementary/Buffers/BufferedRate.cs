using ConsLaw.Models;

namespace ConsLaw.Laws.Elementary.Buffers;

/// <summary>An equation written as x′ = supply/capacity, where the capacity depends on x alone.</summary>
/// <param name="Capacity">The slope of the total of x, free and bound.</param>
/// <param name="Supply">The rate of that total.</param>
/// <param name="Rules">The quantities whose rules show this form.</param>
internal sealed record BufferedRate(Expression Capacity, Expression Supply, IReadOnlySet<string> Rules)
{
    // Rules that use each other twice can give a product exponentially many factors.
    private const int MostFactors = 200;

    /// <summary>Null unless the rate is divided by a sum in its own variable.</summary>
    public static BufferedRate? Of(Quantity variable, ModelIndex index, FormulaShapes shapes)
    {
        HashSet<string> rules = [];
        if (variable.Rate is null || Factors(variable.Rate, index, rules) is not { } factors)
            return null;
        ILookup<bool, Factor> byOwn = factors.ToLookup(factor => shapes.VariesOnlyWith(factor.Base, variable.Name));
        if (!byOwn[true].Any(factor => factor is { Base: Sum or FunctionCall }))
            return null;

        var capacity = new Product([.. byOwn[true].Select(factor => factor.Inverse.Value)]);
        Dependencies.Walk(capacity, index.Definition, [], (key, _) => rules.Add(key));
        return new(capacity, new Product([.. byOwn[false].Select(factor => factor.Value)]), rules);
    }

    private static List<Factor>? Factors(Expression rate, ModelIndex index, HashSet<string> rules)
    {
        List<Factor> factors = [];
        Stack<Factor> pending = new([new(rate, IsDivisor: false)]);
        for (int steps = 0; pending.TryPop(out Factor factor); steps++)
        {
            if (steps > MostFactors)
                return null;
            if (factor.Base is Reference { Name: var name } && index.Definition(name) is { } rule)
            {
                rules.Add(name);
                pending.Push(factor with { Base = rule });
            }
            else if (factor.Parts() is { } parts)
            {
                Array.ForEach(parts, pending.Push);
            }
            else
            {
                factors.Add(factor);
            }
        }

        return factors;
    }

    private readonly record struct Factor(Expression Base, bool IsDivisor)
    {
        public Expression Value => IsDivisor ? new Reciprocal(Base) { Place = Base.Place } : Base;

        public Factor Inverse => this with { IsDivisor = !IsDivisor };

        // Null if it is not written as a product.
        public Factor[]? Parts()
        {
            Factor whole = this;
            return Base switch
            {
                Product => [.. Base.Operands.Select(part => whole with { Base = part })],
                Negation negation => [new(new Number(-1), IsDivisor), whole with { Base = negation.Operand }],
                Reciprocal reciprocal => [Inverse with { Base = reciprocal.Operand }],
                Exponentiation power when IsMinusOne(power.Exponent) => [Inverse with { Base = power.Base }],
                _ => null,
            };
        }

        private static bool IsMinusOne(Expression exponent) =>
            exponent is Negation { Operand: Number { Value.IsOne: true } }
            || (exponent is Number number && number.Value == -1);
    }
}
