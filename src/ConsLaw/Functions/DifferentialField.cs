using ConsLaw.Models;

namespace ConsLaw.Functions;

/// <summary>A function as a model wrote it, and its value in the generators.</summary>
internal sealed record WrittenFunction(Expression Operation, FractionSum[] Operands, FractionSum Value);

/// <summary>
/// A field whose unknown functions are written in generators, so that its rates are rational again, on a larger ring.
/// The search for laws, their exact check and <c>check --law</c> all work in it.
/// </summary>
internal sealed class DifferentialField
{
    private static readonly FractionSum One = new Polynomial(1);
    private static readonly FractionSum Half = new Polynomial(new Rational(1, 2));

    private readonly Dictionary<int, FractionSum> images = [];
    private readonly Dictionary<int, FractionSum> rates = [];
    private readonly Exponentials exponentials;
    private readonly Angles angles;
    private readonly Pieces pieces;
    private int? pi;

    /// <param name="source">The field.</param>
    /// <param name="functions">
    /// All that will be rewritten, rates included: their arguments decide the generators.
    /// </param>
    public DifferentialField(VectorField source, IEnumerable<FractionSum> functions)
    {
        (Source, Ring) = (source, new(source.Symbols));
        (exponentials, angles, pieces) = (new(Ring), new(Ring), new(Ring));

        // The functions of one depth announce their arguments before any gets a generator, so that they share units.
        foreach (IGrouping<int, UnknownFunction> level in ByDepth(source, functions))
        {
            (UnknownFunction Unknown, Func<FractionSum>? Value)[] plans =
            [
                .. level.Select(unknown => (unknown, Attempt(() => Plan(unknown)))),
            ];
            foreach ((UnknownFunction unknown, Func<FractionSum>? value) in plans)
                images[unknown.Symbol] = (value is null ? null : Attempt(value)) ?? Open(unknown);
        }
    }

    public VectorField Source { get; }

    public GeneratorRing Ring { get; }

    /// <summary>The functions that have a derivative here, inner ones first.</summary>
    public List<WrittenFunction> Written { get; } = [];

    /// <inheritdoc cref="Angles.Used"/>
    public IReadOnlyList<Angle> UsedAngles => angles.Used;

    /// <inheritdoc cref="Exponentials.Positive"/>
    public IEnumerable<Expression> TakenAsPositive =>
        from function in exponentials.Positive
        where function.Symbols().Length > 0 && !Ring.DependenceOf(function).HasFlag(Dependence.Unknowns)
        select Ring.Formulas.Sum(function);

    /// <summary>The same as a sentence, or null.</summary>
    public string? SignAssumption
    {
        get
        {
            string[] positive =
            [
                .. TakenAsPositive
                    .Select(new PolynomialText(Source.Symbols).Printer.Write)
                    .Distinct()
                    .Order(NaturalOrder.Instance),
            ];
            return positive.Length == 0
                ? null
                : $"To take powers and logarithms of products apart, these are taken to stay positive: {string.Join(", ", positive)}.";
        }
    }

    /// <summary>The rate of a variable, or of the time.</summary>
    public FractionSum RateOf(int coordinate)
    {
        if (coordinate == Ring.Time)
            return One;
        if (!rates.TryGetValue(coordinate, out FractionSum? rate))
            rates[coordinate] = rate = Rewrite(Source.Rates[coordinate]);
        return rate;
    }

    /// <summary>The derivative along the field of the function that has this gradient.</summary>
    public FractionSum Derivative(IReadOnlyDictionary<int, FractionSum> gradient) => Derivative(gradient, RateOf);

    /// <summary>The same along other rates.</summary>
    public FractionSum Derivative(IReadOnlyDictionary<int, FractionSum> gradient, Func<int, FractionSum> rateOf)
    {
        var sum = new FractionSum.Builder();
        foreach ((int coordinate, FractionSum slope) in gradient)
            sum.AddProduct(slope, rateOf(coordinate));
        return Ring.Reduced(sum.ToSum());
    }

    /// <summary>A function of the source's symbols and unknowns, in the generators.</summary>
    /// <exception cref="DivideByZeroException">An identity makes a denominator zero.</exception>
    public FractionSum Rewrite(FractionSum function)
    {
        if (!function.Symbols().Any(HasImage))
            return function;
        return Ring.FullyReduced(function.Map(Rewrite));
    }

    /// <summary>Of an argument that one of the two has in the model.</summary>
    public (FractionSum Sinh, FractionSum Cosh) Hyperbolic(FractionSum argument)
    {
        FractionSum exponential = exponentials.Exponential(argument);
        return ((exponential - exponential.Inverse()) * Half, (exponential + exponential.Inverse()) * Half);
    }

    private static IEnumerable<IGrouping<int, UnknownFunction>> ByDepth(
        VectorField source,
        IEnumerable<FractionSum> functions
    )
    {
        UnknownFunction[] unknowns = [.. source.UnknownsWithin(functions)];
        var depths = new Dictionary<int, int>();
        foreach (UnknownFunction unknown in unknowns)
            depths[unknown.Symbol] = source
                .AllUnknowns.In(unknown.Operands)
                .Max(inner => (int?)depths[inner.Symbol] + 1)
                ?? 0;
        return unknowns.GroupBy(unknown => depths[unknown.Symbol]).OrderBy(level => level.Key);
    }

    // Null if it swells, or meets a pole.
    private static T? Attempt<T>(Func<T?> work)
        where T : class
    {
        try
        {
            return Budget.TryWithin(Effort.Functions.OneFunction, work);
        }
        catch (DivideByZeroException)
        {
            return null;
        }
    }

    // The operands of a truncated field's functions still hold the parameters that have values.
    private bool HasImage(int symbol) => symbol >= Source.Symbols.Count || Source.Symbols[symbol].IsFixed;

    private FractionSum Rewrite(Polynomial polynomial)
    {
        FractionSum Image(int symbol) =>
            symbol < Source.Symbols.Count ? new Polynomial(Source.Symbols[symbol].Value!.Value) : images[symbol];
        return Ring.FullyReduced(polynomial.Compose(HasImage, Image));
    }

    private FractionSum Open(UnknownFunction unknown)
    {
        var name = new NumberedSymbol(unknown.Symbol);
        return GeneratorRing.Of(
            Ring.Add(GeneratorKind.Open, name, FractionSum.Zero, static _ => FractionSum.Zero).Symbol
        );
    }

    // Announces the function's arguments, and returns what computes its value; null if it stays unknown.
    private Func<FractionSum>? Plan(UnknownFunction unknown)
    {
        if (unknown is not { Operation: { } operation, IsOversized: false } || Dependencies.IsHistory(operation))
            return null;

        FractionSum[] operands = [.. unknown.Operands.Select(Rewrite)];
        if (Plan((operation as Builtin)?.Name ?? "power", operands, () => Open(unknown)) is not { } value)
            return null;
        return () =>
        {
            FractionSum reduced = Ring.FullyReduced(value());
            Written.Add(new(operation, operands, reduced));
            return reduced;
        };
    }

    private Func<FractionSum>? Plan(string name, FractionSum[] operands, Func<FractionSum> undefined) =>
        (name, operands) switch
        {
            ("power", [var x, var exponent]) => Exponential(exponent * exponentials.Logarithm(x), static e => e),
            ("root", [var degree, var x]) => Plan("power", [x, degree.Inverse()], undefined),
            ("exponentiale", _) => Exponential(One, static e => e),
            ("exp", [var x]) => Exponential(x, static e => e),
            ("sinh", [var x]) => Exponential(x, static e => (e - e.Inverse()) * Half),
            ("cosh", [var x]) => Exponential(x, static e => (e + e.Inverse()) * Half),
            ("tanh", [var x]) => Exponential(x + x, static e => (e - One) * (e + One).Inverse()),
            ("sech", [var x]) => Exponential(x, static e => ((e + e.Inverse()) * Half).Inverse()),
            ("csch", [var x]) => Exponential(x, static e => ((e - e.Inverse()) * Half).Inverse()),
            ("coth", [var x]) => Exponential(x + x, static e => (e + One) * (e - One).Inverse()),
            ("ln", [var x]) => () => exponentials.Logarithm(x),
            ("log", [var @base, var x]) => () => exponentials.Logarithm(x) * exponentials.Logarithm(@base).Inverse(),
            ("sin", [var x]) => Trigonometric(x, static (_, sine) => sine),
            ("cos", [var x]) => Trigonometric(x, static (cosine, _) => cosine),
            ("tan", [var x]) => Trigonometric(x, static (cosine, sine) => sine * cosine.Inverse()),
            ("cot", [var x]) => Trigonometric(x, static (cosine, sine) => cosine * sine.Inverse()),
            ("sec", [var x]) => Trigonometric(x, static (cosine, _) => cosine.Inverse()),
            ("csc", [var x]) => Trigonometric(x, static (_, sine) => sine.Inverse()),
            ("arctan", [var x]) => () => angles.Arctangent(x),
            ("time", _) => () => GeneratorRing.Of(Ring.Time),
            ("pi", _) => () => GeneratorRing.Of(pi ??= Pi().Symbol),
            _ => pieces.Of(name, operands, undefined) is { } value ? () => value : null,
        };

    private Generator Pi() =>
        Ring.Add(GeneratorKind.Pi, new Builtin("pi"), FractionSum.Zero, static _ => FractionSum.Zero);

    private Func<FractionSum> Exponential(FractionSum argument, Func<FractionSum, FractionSum> value)
    {
        exponentials.Expect(argument);
        return () => value(exponentials.Exponential(argument));
    }

    private Func<FractionSum> Trigonometric(FractionSum argument, Func<FractionSum, FractionSum, FractionSum> value)
    {
        angles.Expect(argument);
        return () =>
        {
            (_, Polynomial cosine, Polynomial sine) = angles.Of(argument);
            return value(cosine, sine);
        };
    }
}
