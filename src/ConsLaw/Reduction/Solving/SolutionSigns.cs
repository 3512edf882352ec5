using ConsLaw.Models;

namespace ConsLaw.Reduction.Solving;

/// <summary>
/// The signs that each symbol is proved to keep along the solution from the model's initial state, for as long as the
/// rates are defined there. A symbol to which the model gives no value counts as positive.
/// </summary>
/// <remarks>
/// Write a rate as x·g + h, where no term of h is a multiple of x. Along the solution g is locally bounded. So if h
/// never points towards 0, then |x| falls at most exponentially (Grönwall): x keeps its sign, and if it starts at 0 it
/// does not cross it. The sign of h may depend on the others, so all start with the signs of their initial values,
/// and lose them until the test holds for all that are left. Then no variable can be the first to leave its sign.
/// </remarks>
internal sealed class SolutionSigns(Model model, VectorField full)
{
    private readonly Roles roles = new(model);

    private Signs[] Proved => field ??= Invariant();

    /// <summary>The signs of a variable or parameter at all times.</summary>
    public Signs Of(int symbol) => Proved[symbol];

    /// <summary>Whether an event assigns to the symbol.</summary>
    public bool Jumps(int symbol) => roles.IsReset(full.Symbols[symbol].Quantity);

    /// <summary>The signs that a symbol has for as long as it does not pass through 0.</summary>
    public Signs AtStart(int symbol) =>
        full.Symbols[symbol] switch
        {
            _ when Jumps(symbol) => Signs.Any,
            { Value: { } value } => SignArithmetic.Of(value),
            { Quantity.Initial: null } => Signs.Positive,
            _ => Signs.Any,
        };

    private Signs[] Invariant()
    {
        Signs[] signs = [.. Enumerable.Range(0, full.Symbols.Count).Select(AtStart)];
        List<(int Variable, FractionSum Inflow)> claims = [];
        for (int variable = 0; variable < full.Dimension; variable++)
        {
            if (signs[variable] == Signs.Zero)
                signs[variable] |= Signs.Positive;
            claims.Add((variable, Inflow(variable)));
        }

        int refuted;
        do refuted = claims.RemoveAll(claim => Refute(claim.Variable, claim.Inflow));
        while (refuted > 0);
        return signs;

        bool Refute(int variable, FractionSum inflow)
        {
            Signs allowed = signs[variable] | Signs.Zero;
            if (allowed.HasFlag(SignArithmetic.Of(inflow, SignsOf)))
                return false;
            signs[variable] = Signs.Any;
            return true;
        }

        Signs SignsOf(int symbol)
        {
            if (symbol < signs.Length)
                return signs[symbol];
            return full.AllUnknowns[symbol] switch
            {
                { Operation: Builtin { Name: "exp" } } => Signs.Positive,
                { Operation: Exponentiation, Operands: [var @base, _] } when IsPositive(@base) => Signs.Positive,
                _ => Signs.Any,
            };
        }

        // Functions within the base are not followed, since they may be nested without bound.
        bool IsPositive(FractionSum @base) =>
            SignArithmetic.Of(@base, symbol => symbol < signs.Length ? signs[symbol] : Signs.Any) == Signs.Positive;
    }

    // The part h of the rate.
    private FractionSum Inflow(int variable)
    {
        bool IsDamped(Monomial monomial) => monomial[variable] > 0 && monomial.Powers.ToArray().All(IsLocallyBounded);
        FractionSum Undamped(Fraction fraction)
        {
            (Polynomial numerator, Denominator denominator) = fraction;
            if (denominator.Factors.All(factor => factor.Base.Symbols().All(IsContinuous)))
                numerator = numerator.Restrict(monomial => !IsDamped(monomial));
            return FractionSum.Of(numerator, denominator);
        }

        return FractionSum.Sum(full.Rates[variable].Fractions.Select(Undamped));
    }

    // A function that jumps could hide a pole, as piecewise(1/x, x > 0, 0) does.
    private bool IsLocallyBounded(Power factor)
    {
        if (IsContinuous(factor.Symbol))
            return true;

        bool IsPolynomial(FractionSum piece) =>
            piece.AsPolynomial?.Has(power => power.Exponent < 0 || power.Symbol >= full.Symbols.Count) == false;
        return factor.Exponent > 0
            && full.AllUnknowns[factor.Symbol] is { Operation: Builtin { Name: "piecewise" }, Operands: var parts }
            && parts.Where((_, position) => position % 2 == 0).All(IsPolynomial);
    }

    private bool IsContinuous(int symbol) => symbol < full.Symbols.Count || full.AllUnknowns[symbol].IsContinuous;
}
