using ConsLaw.Models;

namespace ConsLaw.Laws.Proofs;

/// <summary>
/// Rewrites a model's functions as what they are near one point, the anchor (Theorem 7). Each condition is decided
/// there, a delayed value becomes the present one, and some parameters may take their values at the anchor. What is
/// left of the functions is analytic there, which interval arithmetic shows.
/// </summary>
internal sealed class Localisation
{
    // A higher power of a sum stays a function, since it would swell.
    private const int HighestPowerOfSum = 4;

    private readonly VectorField source;
    private readonly Rational[] anchor;
    private readonly HashSet<int> special;
    private readonly UnknownFunctions unknowns;
    private readonly Interval[] values;
    private readonly Rewrites rewrites;

    // Null for a function that is not shown to be analytic at the anchor. A piece that is not taken may hold one.
    private readonly Dictionary<int, LocalValue?> images = [];

    /// <param name="source">The field as it was built from the model.</param>
    /// <param name="free">The unknowns that are inputs: the time, and the missing rates.</param>
    /// <param name="anchor">The value of each symbol of the model, and then of each of those.</param>
    /// <param name="special">The parameters whose values are put in.</param>
    /// <param name="rewrites">What earlier localisations of this source have multiplied out.</param>
    public Localisation(
        VectorField source,
        IReadOnlyList<UnknownFunction> free,
        Rational[] anchor,
        int[] special,
        Rewrites rewrites
    )
    {
        this.rewrites = rewrites;
        this.source = source;
        this.anchor = anchor;
        this.special = [.. special];
        unknowns = new(source.Symbols.Count);
        values = new Interval[anchor.Length + source.AllUnknowns.SymbolCount - source.Symbols.Count];
        for (int input = 0; input < anchor.Length; input++)
            values[input] = Interval.Of(anchor[input]);
        foreach (UnknownFunction input in free)
        {
            FractionSum image = unknowns.Fresh(symbol => new(symbol, input.Description));
            images[input.Symbol] = new(image, values[unknowns.SymbolCount - 1], IsSpecial: false);
        }

        foreach (int parameter in special)
            images[parameter] = new(new Polynomial(anchor[parameter]), values[parameter], IsSpecial: true);
    }

    /// <summary>Functions of the source's symbols near the anchor; null unless all are defined there.</summary>
    public FractionSum[]? Of(IReadOnlyList<FractionSum> functions)
    {
        foreach (UnknownFunction function in source.UnknownsWithin(functions))
        {
            if (!images.ContainsKey(function.Symbol))
                images[function.Symbol] = Image(function);
        }

        FractionSum?[] local = [.. functions.Select(Rewrite)];
        return local.Contains(null) ? null : (FractionSum[])local!;
    }

    /// <summary>Holds the value at the anchor of a function that <see cref="Of"/> gave.</summary>
    public Interval ValueOf(FractionSum local) =>
        new NumericFunctions<Interval>([local], Interval.Of).Evaluate(0, values, []);

    /// <summary>The field with these rates, which knows the real functions in them and in the others.</summary>
    public VectorField Field(FractionSum[] rates, IEnumerable<FractionSum> others)
    {
        var plain = new VectorField(source.Symbols, rates) { AllUnknowns = unknowns };
        IEnumerable<UnknownFunction> within = plain.UnknownsWithin(rates.Concat(others));
        UnknownFunction[] functions = [.. within.Where(function => function.Symbol >= anchor.Length)];
        IEnumerable<int> free = Enumerable.Range(source.Symbols.Count, anchor.Length - source.Symbols.Count);
        return new(source.Symbols, rates)
        {
            Unknowns = [.. free.Select(symbol => unknowns[symbol]), .. functions],
            AllUnknowns = unknowns,
            Continuation = new(anchor, functions),
        };
    }

    private static bool IsCheapPower(FractionSum @base, int exponent) =>
        @base.TermCount <= 1 || Math.Abs(exponent) <= HighestPowerOfSum;

    private bool HasImage(int symbol) => symbol >= source.Symbols.Count || special.Contains(symbol);

    private FractionSum? Rewrite(FractionSum function)
    {
        int[] replaced = [.. function.Symbols().Where(HasImage)];
        if (replaced.Length == 0)
            return function;
        if (replaced.Any(symbol => images[symbol] is null))
            return null;
        return rewrites.Of(function, replaced, Array.ConvertAll(replaced, symbol => images[symbol]!.Formula));
    }

    private LocalValue? Operand(FractionSum operand)
    {
        if (Rewrite(operand) is not { } formula || ValueOf(formula) is not { IsFinite: true } value)
            return null;
        return new(formula, value, operand.Symbols().Any(symbol => HasImage(symbol) && images[symbol]!.IsSpecial));
    }

    private LocalValue? Image(UnknownFunction function)
    {
        if (function.Operation is null or Builtin { Name: "rateOf" or "time" })
            return null;
        LocalValue?[] operands = [.. function.Operands.Select(Operand)];
        if (Decisions.AreNeededBy(function))
            return Decisions.Of(((Builtin)function.Operation).Name, operands);
        if (operands.Contains(null))
            return null;
        return function.Operation is Builtin { Name: "delay" } ? Present(function) : Smooth(function, operands!);
    }

    // A law holds for every history, and so for a constant one. The time has no such history.
    private LocalValue? Present(UnknownFunction delay)
    {
        if (!Dependencies.IsHistory(delay.Operation!))
        {
            IEnumerable<UnknownFunction> within = source.UnknownsWithin([delay.Operands[0]]);
            return within.Any(inner => inner.Operation is Builtin { Name: "time" }) ? null : Operand(delay.Operands[0]);
        }

        int subject = source.Symbols.IndexOf(((Reference)delay.Operation!.Operands[0]).Name);
        bool isPlain = subject >= 0 && subject < source.Dimension && !source.Symbols[subject].IsConverted;
        return isPlain ? Operand(new Polynomial(1, Monomial.Of(subject))) : null;
    }

    private LocalValue? Smooth(UnknownFunction function, LocalValue[] operands)
    {
        // Zero to a positive power is zero.
        if (function.Operation is Exponentiation && operands is [{ Constant.IsZero: true }, { Sign: > 0 }])
            return operands[0];

        // The function is tested as it is written: x^n needs a positive x, whatever special value n has.
        Jet jet = RealBuiltins.Of(function, [.. operands.Select(operand => operand.Value)]);
        if (!jet.IsFinite)
            return null;

        UnknownFunction local = function with { Operands = [.. operands.Select(operand => operand.Formula)] };
        FractionSum formula = AsRational(local) ?? Symbol(local, jet.Value);
        return new(formula, jet.Value, operands.Any(operand => operand.IsSpecial));
    }

    private static FractionSum? AsRational(UnknownFunction function)
    {
        Polynomial?[] polynomials = [.. function.Operands.Select(operand => operand.AsPolynomial)];
        if (function.Operation is Builtin builtin && polynomials.All(operand => operand is { IsConstant: true }))
        {
            Rational? value = Builtins.Fold(builtin.Name, [.. polynomials.Select(x => x!.LeadingCoefficient)]);
            return value is { } number ? (FractionSum)new Polynomial(number) : null;
        }

        if (function is not { Operation: Exponentiation, IsOversized: false })
            return null;
        if (polynomials[0] is { IsConstant: true, LeadingCoefficient.IsOne: true })
            return function.Operands[0];
        bool isCheap = RealBuiltins.IntegerExponent(function) is { } n && IsCheapPower(function.Operands[0], n);
        return isCheap ? function.Operands[0].Pow(RealBuiltins.IntegerExponent(function)!.Value) : null;
    }

    private FractionSum Symbol(UnknownFunction function, Interval value) =>
        unknowns.Shared(function.Operation!, [.. function.Operands], symbol =>
        {
            values[symbol] = value;
            return new(symbol, function.Description);
        });
}
