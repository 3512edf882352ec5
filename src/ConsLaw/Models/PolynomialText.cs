namespace ConsLaw.Models;

/// <summary>Writes polynomials in a notation, as <see cref="PolynomialFormulas"/> arranges them.</summary>
/// <param name="symbols">The symbols.</param>
/// <param name="notation">A notation for them.</param>
/// <param name="namesConstants">Whether a constant such as exp(−E/T) goes by its name, and is not written out.</param>
internal sealed class PolynomialText(SymbolTable symbols, Notation notation, bool namesConstants = false)
{
    /// <summary>A writer in the plain notation, with the model's own names.</summary>
    public PolynomialText(SymbolTable symbols)
        : this(symbols, new Notation(symbol => symbols[symbol].Name)) { }

    public Notation Notation => notation;

    /// <summary>Writes any other formula in the same notation.</summary>
    public FormulaPrinter Printer { get; } = new(symbols, notation);

    private PolynomialFormulas Formulas { get; init; } =
        new(symbols.VariableCount, symbol =>
            !namesConstants && symbol < symbols.Count && symbols[symbol].Definition is { } definition
                ? definition
                : new NumberedSymbol(symbol)
        );

    /// <summary>The expanded form in the plain notation, with no function in it.</summary>
    public static string Plain(Polynomial polynomial, SymbolTable symbols) =>
        new PolynomialText(symbols, new Notation(symbol => symbols[symbol].Name), namesConstants: true).Expanded(
            polynomial
        );

    /// <summary>The same writer, for polynomials in which the symbols after those of the table stand for these sums.</summary>
    public PolynomialText With(IReadOnlyList<Polynomial> sums) =>
        new(symbols, notation, namesConstants) { Formulas = Formulas.With(symbols.Count, sums) };

    /// <inheritdoc cref="PolynomialFormulas.Expanded"/>
    public string Expanded(Polynomial polynomial) => Printer.Write(Formulas.Expanded(polynomial));

    /// <inheritdoc cref="PolynomialFormulas.Collected"/>
    public string Collected(Polynomial polynomial) => Printer.Write(Formulas.Collected(polynomial));

    /// <inheritdoc cref="PolynomialFormulas.Sum"/>
    public string Sum(FractionSum function) => Printer.Write(Formulas.Sum(function));

    /// <inheritdoc cref="PolynomialFormulas.CollectedTerms"/>
    public List<string> CollectedTerms(Polynomial polynomial) =>
        Formulas.CollectedTerms(polynomial).ConvertAll(Printer.Write);

    /// <summary>One term, with a sum as a further factor above the line or below it.</summary>
    public string Term(Rational number, Monomial monomial, Polynomial? factor = null, Polynomial? divisor = null)
    {
        Expression? Further(Polynomial? sum) => sum is null ? null : Formulas.Expanded(sum);
        return Printer.Write(Formulas.Term(number, monomial, Further(factor), Further(divisor)));
    }
}
