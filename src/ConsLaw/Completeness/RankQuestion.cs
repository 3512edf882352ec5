using ConsLaw.Algebra.Real;
using ConsLaw.Models;

namespace ConsLaw.Completeness;

/// <summary>
/// Does a Jacobian matrix keep a rank at every steady state of one face of the orthant? On the face some
/// variables are zero, and all other variables and all parameters are positive.
/// </summary>
internal sealed class RankQuestion(
    SymbolTable symbols,
    IReadOnlyList<FractionSum> rates,
    IReadOnlyList<Polynomial> laws,
    bool isCompleteness,
    IReadOnlySet<int> zeros
)
{
    private (int Column, FractionSum Entry)[][]? rows;

    public SymbolTable Symbols => symbols;

    /// <summary>The rates, each times a positive factor, before any variable is set to zero.</summary>
    public IReadOnlyList<FractionSum> Rates => rates;

    /// <summary>The functions whose gradients are rows.</summary>
    public IReadOnlyList<Polynomial> Laws => laws;

    /// <summary>Whether the rates' gradients are rows too, and the rank is that of all variables; otherwise it is that of the laws.</summary>
    public bool IsCompleteness => isCompleteness;

    /// <summary>The variables that are zero.</summary>
    public IReadOnlySet<int> Zeros => zeros;

    public int Dimension => Rates.Count;

    public int RequiredRank => IsCompleteness ? Dimension : Laws.Count;

    /// <summary>The question on the open orthant. Concentrations' rates are turned into amounts', so that a reaction has one flux in all compartments.</summary>
    public static RankQuestion Of(VectorField field, IReadOnlyList<Polynomial> laws, bool completeness)
    {
        SymbolTable symbols = field.Symbols;
        FractionSum Scaled(FractionSum rate, Quantity? factor, int exponent) =>
            factor is not null
            && symbols.IndexOf(factor.Name) is var symbol
            && symbol >= field.Dimension
            && !symbols[symbol].IsFixed
                ? rate * new Polynomial(1, Monomial.Of(symbol, exponent))
                : rate;
        return new(
            symbols,
            [
                .. field.Rates.Select(
                    (rate, variable) =>
                        symbols[variable] is { Quantity: { Rate: null } species } symbol
                            ? Scaled(
                                Scaled(rate, symbol.Measure == Measure.Concentration ? species.Compartment : null, 1),
                                species.ConversionFactor,
                                -1
                            )
                            : rate
                ),
            ],
            laws,
            completeness,
            new HashSet<int>()
        );
    }

    /// <summary>The same question where these variables are zero.</summary>
    public RankQuestion OnFace(IEnumerable<int> variables) =>
        new(symbols, rates, laws, isCompleteness, variables.ToHashSet());

    /// <summary>The rates on the face.</summary>
    /// <exception cref="DivideByZeroException">A rate is undefined on the face.</exception>
    public FractionSum[] Equations() => [.. Rates.Select(Restrict)];

    /// <summary>The non-zero entries of each row on the face: the rates' gradients, if they count, and then the laws'.</summary>
    /// <exception cref="DivideByZeroException">A rate or a law is undefined on the face.</exception>
    public (int Column, FractionSum Entry)[][] Rows() =>
        rows ??= [
            .. (IsCompleteness ? Rates : [])
                .Concat(Laws.Select(law => (FractionSum)law))
                .Select(function =>
                    function
                        .Symbols()
                        .Where(symbol => symbol < Dimension)
                        .Select(variable => (variable, Entry: Restrict(function.Derivative(variable))))
                        .Where(entry => entry.Entry.Fractions.Count > 0)
                        .ToArray()
                ),
        ];

    /// <summary>The rank at the point, if that is a steady state of the face at which everything is defined. This is the exact test of every witness.</summary>
    public int? RankAt(RealPoint point)
    {
        AlgebraicNumbers numbers = point.Numbers;
        IEnumerable<Polynomial> divisors = Rates
            .SelectMany(rate => rate.Fractions)
            .SelectMany(fraction => fraction.Denominator.Factors)
            .Select(factor => factor.Base)
            .Distinct();
        if (
            point
                .Values.Where(
                    (value, symbol) =>
                        !Symbols[symbol].IsFixed && numbers.SignOf(value) != (Zeros.Contains(symbol) ? 0 : 1)
                )
                .Any()
            || divisors.Any(divisor => numbers.SignOf(point.ValueOf(divisor)) == 0)
            || Equations().Any(rate => numbers.SignOf(point.ValueOf(rate)) != 0)
        )
        {
            return null;
        }

        return point.Rationals is { } rationals
            ? ExactElimination.Pivots(Evaluate(Rows(), rationals, static value => value)).Count
            : ExactElimination
                .Pivots(Evaluate(Rows(), point.Values, static value => (RationalFunction)value), (_, entry) =>
                    numbers.SignOf(entry) != 0
                )
                .Count;
    }

    public static IEnumerable<SparseVector<T>> Evaluate<T>(
        IEnumerable<(int Column, FractionSum Entry)[]> rows,
        T[] point,
        Func<Rational, T> number
    )
        where T : struct, IField<T> =>
        rows.Select(row =>
            SparseVector<T>.From(row.Select(entry => (entry.Column, entry.Entry.Evaluate(point, number))))
        );

    private FractionSum Restrict(FractionSum function) =>
        Zeros.Count == 0 ? function : function.Substitute(symbol => Zeros.Contains(symbol) ? Polynomial.Zero : null);
}
