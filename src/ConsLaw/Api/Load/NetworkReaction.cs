using System.Numerics;
using ConsLaw.Models;

namespace ConsLaw;

/// <summary>A column of a <see cref="ReactionNetwork"/>'s stoichiometric matrix, and its rate.</summary>
public sealed class NetworkReaction
{
    private readonly SymbolTable symbols;

    internal NetworkReaction(
        SymbolTable symbols,
        Term<Rational> term,
        Polynomial? divisor,
        IReadOnlyList<(int Variable, Integer Change)> column
    ) => (this.symbols, Term, Divisor, Column) = (symbols, term, divisor, column);

    /// <summary>The product of <see cref="Constant"/> and <see cref="Monomial"/>.</summary>
    public string Rate => RateIn(new(symbols));

    /// <summary>
    /// The rate constant: a positive number, times powers of parameters, perhaps over a polynomial in them.
    /// </summary>
    public string Constant =>
        new PolynomialText(symbols).Term(
            Term.Coefficient,
            Term.Monomial.SplitAt(symbols.VariableCount).Others,
            divisor: Divisor
        );

    /// <summary>The product of powers of variables in the rate, or <c>1</c>.</summary>
    public string Monomial => new PolynomialText(symbols).Term(1, Term.Monomial.SplitAt(symbols.VariableCount).Below);

    /// <summary>The column's non-zero entries, by the name of the species.</summary>
    public IReadOnlyDictionary<string, BigInteger> Stoichiometry =>
        field ??= Column.ToDictionary(entry => symbols[entry.Variable].Name, entry => (BigInteger)entry.Change);

    /// <summary>The rate is this term over the <see cref="Divisor"/>.</summary>
    internal Term<Rational> Term { get; }

    /// <summary>A sum in the parameters alone, or null for 1.</summary>
    internal Polynomial? Divisor { get; }

    /// <summary>The non-zero entries, by ascending symbol number.</summary>
    internal IReadOnlyList<(int Variable, Integer Change)> Column { get; }

    /// <summary>The <see cref="Rate"/>.</summary>
    public override string ToString() => Rate;

    internal string RateIn(PolynomialText formulas) => formulas.Term(Term.Coefficient, Term.Monomial, divisor: Divisor);
}
