using ConsLaw.Models;

namespace ConsLaw.Reduction.Solving;

/// <summary>
/// The signs that each symbol is proved to keep along the solution from the model's initial state, for as long as the
/// rates are defined there. A symbol to which the model gives no value counts as positive.
/// </summary>
/// <remarks>
/// Write a rate as x·g + h, where g has the multiples of x whose denominators cannot vanish, even if variables reach 0.
/// Along the solution g is locally bounded. So if h never points towards 0, then |x| falls at most exponentially
/// (Grönwall): x keeps its sign, and if it starts at 0 it does not cross it. The sign of h may depend on the others, so
/// all start with the signs of their initial values, and lose them until the test holds for all that are left. Then no
/// variable can be the first to leave its sign. One that is so proved never to be 0 may divide in the next round.
/// </remarks>
internal sealed class SolutionSigns(Model model, VectorField full)
{
    private readonly Roles roles = new(model);

    private Signs[] Proved => field ??= Prove();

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

    private Signs[] Prove()
    {
        HashSet<int> neverZero = [];
        while (true)
        {
            Signs[] signs = Invariant(neverZero);
            int before = neverZero.Count;
            neverZero.UnionWith(Enumerable.Range(0, full.Dimension).Where(variable => signs[variable].IsStrict()));
            if (neverZero.Count == before)
                return signs;
        }
    }

    private Signs[] Invariant(HashSet<int> neverZero)
    {
        Signs[] signs = [.. Enumerable.Range(0, full.Symbols.Count).Select(AtStart)];
        List<int> claims = [.. Enumerable.Range(0, full.Dimension)];
        foreach (int variable in claims.Where(variable => signs[variable] == Signs.Zero))
            signs[variable] |= Signs.Positive;

        Func<int, Signs> along = WithFunctions(symbol => signs[symbol]);
        Func<int, Signs> inTheLimit = WithFunctions(symbol =>
            symbol < full.Dimension && !neverZero.Contains(symbol) ? signs[symbol] | Signs.Zero : signs[symbol]
        );
        int refuted;
        do refuted = claims.RemoveAll(Refute);
        while (refuted > 0);
        return signs;

        bool Refute(int variable)
        {
            Signs allowed = signs[variable] | Signs.Zero;
            if (allowed.HasFlag(SignArithmetic.Of(Inflow(variable, inTheLimit), along)))
                return false;
            signs[variable] = Signs.Any;
            return true;
        }
    }

    // Extends the signs of the variables and parameters to the unknown functions.
    private Func<int, Signs> WithFunctions(Func<int, Signs> signsOf)
    {
        // Functions within a base are not followed, since they may be nested without bound.
        Signs Plain(int symbol) => symbol < full.Symbols.Count ? signsOf(symbol) : Signs.Any;
        Signs OfPower(Signs @base) => @base.HasFlag(Signs.Negative) ? Signs.Any : @base | Signs.Positive;
        Signs OfFunction(UnknownFunction function) =>
            function switch
            {
                { Operation: Builtin { Name: "exp" } } => Signs.Positive,
                { Operation: Exponentiation, Operands: [var @base, _] } => OfPower(SignArithmetic.Of(@base, Plain)),
                _ => Signs.Any,
            };
        return symbol => symbol < full.Symbols.Count ? signsOf(symbol) : OfFunction(full.AllUnknowns[symbol]);
    }

    // The part h of the rate.
    private FractionSum Inflow(int variable, Func<int, Signs> inTheLimit)
    {
        bool CanDivide(Polynomial divisor) =>
            divisor.Symbols().All(IsContinuous)
            && (
                SignArithmetic.Of(divisor, inTheLimit).IsStrict() || !HoldsVariable(divisor) || IsLastingTotal(divisor)
            );
        bool IsBounded(Power factor) =>
            factor.Exponent < 0 ? CanDivide(new Polynomial(1, Monomial.Of(factor.Symbol))) : IsLocallyBounded(factor);
        bool IsDamped(Monomial monomial) => monomial[variable] > 0 && monomial.Powers.ToArray().All(IsBounded);
        FractionSum Undamped(Fraction fraction)
        {
            (Polynomial numerator, Denominator denominator) = fraction;
            if (denominator.Factors.All(factor => CanDivide(factor.Base)))
                numerator = numerator.Restrict(monomial => !IsDamped(monomial));
            return FractionSum.Of(numerator, denominator);
        }

        return FractionSum.Sum(full.Rates[variable].Fractions.Select(Undamped));
    }

    // A conserved sum, such as a whole population, that does not start at 0.
    private bool IsLastingTotal(Polynomial sum) =>
        sum.Symbols().All(symbol => symbol < full.Symbols.Count && !Jumps(symbol))
        && full.Symbols.InitialValue(sum) is { IsZero: false }
        && full.Conserves(sum);

    private bool HoldsVariable(Polynomial polynomial)
    {
        IEnumerable<Polynomial> within =
            from function in full.UnknownsWithin([polynomial])
            from operand in function.Operands
            from fraction in operand.Fractions
            from part in fraction.Denominator.Factors.Select(factor => factor.Base).Append(fraction.Numerator)
            select part;
        return within.Prepend(polynomial).Any(part => part.Has(power => power.Symbol < full.Dimension));
    }

    // A function that jumps could hide a pole, as piecewise(1/x, x > 0, 0) does.
    private bool IsLocallyBounded(Power factor)
    {
        if (IsContinuous(factor.Symbol))
            return true;

        bool IsPolynomial(FractionSum piece) =>
            piece.AsPolynomial?.Has(power => power.Exponent < 0 || power.Symbol >= full.Symbols.Count) == false;
        return full.AllUnknowns[factor.Symbol] is { Operation: Builtin { Name: "piecewise" }, Operands: var parts }
            && parts.Where((_, position) => position % 2 == 0).All(IsPolynomial);
    }

    private bool IsContinuous(int symbol) => symbol < full.Symbols.Count || full.AllUnknowns[symbol].IsContinuous;
}
