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
    IReadOnlyList<Cell[]> otherRows,
    bool isCompleteness,
    IReadOnlySet<int> zeros
)
{
    private Cell[][]? rows;

    public SymbolTable Symbols => symbols;

    /// <summary>The rates, each times a positive factor, before any variable is set to zero.</summary>
    public IReadOnlyList<FractionSum> Rates => rates;

    /// <summary>The functions whose gradients are rows.</summary>
    public IReadOnlyList<Polynomial> Laws => laws;

    /// <summary>The symbols in the rows of the laws that are not polynomials.</summary>
    public IEnumerable<int> OtherSymbols => otherRows.SelectMany(row => row).SelectMany(cell => cell.Entry.Symbols());

    /// <summary>
    /// Whether the rates' gradients are rows too, and the rank is that of all variables; otherwise it is that of the
    /// laws.
    /// </summary>
    public bool IsCompleteness => isCompleteness;

    /// <summary>The variables that are zero.</summary>
    public IReadOnlySet<int> Zeros => zeros;

    public int Dimension => Rates.Count;

    public int RequiredRank => IsCompleteness ? Dimension : Laws.Count + otherRows.Count;

    /// <summary>The matrix, in words.</summary>
    public string Subject => IsCompleteness ? "the Jacobian of the rates and the laws" : "the Jacobian of the laws";

    /// <summary>
    /// The question on the open orthant. Concentrations' rates are turned into amounts', so that a reaction has one
    /// flux in all compartments. The other rows are those of a <see cref="GradientRow"/>, and hold on no other face.
    /// </summary>
    public static RankQuestion Of(
        VectorField field,
        IReadOnlyList<Polynomial> laws,
        bool completeness,
        IReadOnlyList<Cell[]>? otherRows = null
    )
    {
        SymbolTable symbols = field.Symbols;
        FractionSum[] rates = [.. Enumerable.Range(0, field.Dimension).Select(RateOfAmount)];
        return new(symbols, rates, laws, otherRows ?? [], completeness, zeros: new HashSet<int>());

        FractionSum RateOfAmount(int variable)
        {
            FractionSum rate = field.Rates[variable];
            if (symbols[variable].Quantity is not { Rate: null } species)
                return rate;
            if (symbols[variable].Measure == Measure.Concentration)
                rate = Scaled(rate, species.Compartment, exponent: 1);
            return Scaled(rate, species.ConversionFactor, exponent: -1);
        }

        // Only a parameter that is a symbol matters: any other factor is a number, or varies.
        FractionSum Scaled(FractionSum rate, Quantity? factor, int exponent)
        {
            if (factor is null)
                return rate;
            int symbol = symbols.IndexOf(factor.Name);
            bool isFreeParameter = symbol >= field.Dimension && !symbols[symbol].IsFixed;
            return isFreeParameter ? rate * new Polynomial(1, Monomial.Of(symbol, exponent)) : rate;
        }
    }

    /// <summary>The same question where these variables are zero.</summary>
    public RankQuestion OnFace(IEnumerable<int> variables) =>
        new(symbols, rates, laws, otherRows, isCompleteness, variables.ToHashSet());

    /// <summary>The rates on the face.</summary>
    /// <exception cref="DivideByZeroException">A rate is undefined on the face.</exception>
    public FractionSum[] Equations() => [.. Rates.Select(Restrict)];

    /// <summary>
    /// The non-zero entries of each row on the face: the rates' gradients, if they count, and then the laws'.
    /// </summary>
    /// <exception cref="DivideByZeroException">A rate or a law is undefined on the face.</exception>
    public Cell[][] Rows()
    {
        IEnumerable<FractionSum> functions = Laws.Select(law => (FractionSum)law);
        if (IsCompleteness)
            functions = Rates.Concat(functions);
        return rows ??= [.. functions.Select(Gradient), .. otherRows];
    }

    /// <summary>
    /// The rank at the point, if that is a steady state of the face at which everything is defined. This is the exact
    /// test of every witness.
    /// </summary>
    public int? RankAt(RealPoint point)
    {
        if (!IsOnFace(point) || IsPole(point) || !IsSteady(point))
            return null;
        if (point.Rationals is { } rationals)
            return ExactElimination.Pivots(Evaluate(Rows(), rationals, static value => value)).Count;

        // An entry that is not zero as a function of the algebraic numbers may still be zero at them.
        var matrix = Evaluate(Rows(), point.Values, static value => (RationalFunction)value);
        return ExactElimination.Pivots(matrix, (_, entry) => point.Numbers.SignOf(entry) != 0).Count;
    }

    public static IEnumerable<SparseVector<T>> Evaluate<T>(
        IEnumerable<Cell[]> rows,
        T[] point,
        Func<Rational, T> number
    )
        where T : struct, IField<T> =>
        rows.Select(row =>
            SparseVector<T>.From(row.Select(entry => (entry.Column, entry.Entry.Evaluate(point, number))))
        );

    private bool IsOnFace(RealPoint point)
    {
        for (int symbol = 0; symbol < point.Values.Length; symbol++)
        {
            int sign = Zeros.Contains(symbol) ? 0 : 1;
            if (!Symbols[symbol].IsFixed && point.Numbers.SignOf(point.Values[symbol]) != sign)
                return false;
        }

        return true;
    }

    private bool IsPole(RealPoint point) =>
        Rates
            .SelectMany(rate => rate.Fractions)
            .SelectMany(fraction => fraction.Denominator.Factors)
            .Select(factor => factor.Base)
            .Distinct()
            .Any(divisor => point.IsZeroOf(divisor));

    private bool IsSteady(RealPoint point) => Equations().All(point.IsZeroOf);

    private Cell[] Gradient(FractionSum function) =>
        [
            .. function
                .Derivatives(symbol => symbol < Dimension)
                .Select(slope => new Cell(slope.Symbol, Restrict(slope.Derivative)))
                .Where(cell => cell.Entry.Fractions.Count > 0),
        ];

    private FractionSum Restrict(FractionSum function)
    {
        if (Zeros.Count == 0)
            return function;
        return function.Substitute(symbol => Zeros.Contains(symbol) ? Polynomial.Zero : null);
    }
}
