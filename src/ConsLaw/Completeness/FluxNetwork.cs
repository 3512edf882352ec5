using System.Runtime.CompilerServices;
using ConsLaw.Laws.Linear;

namespace ConsLaw.Completeness;

/// <summary>
/// Equations written as S·v = 0, where each flux v_j is a monomial over a denominator and is positive wherever the
/// symbols are.
/// </summary>
internal sealed class FluxNetwork
{
    private const long StepsPerTerm = 200;

    private StrongBox<List<SparseVector<Rational>>?>? rays;

    private FluxNetwork(
        List<(Monomial Monomial, Denominator Denominator)> fluxes,
        List<SparseVector<Rational>> columns,
        int rowCount
    ) => (Fluxes, Columns, RowCount) = (fluxes, columns, rowCount);

    public List<(Monomial Monomial, Denominator Denominator)> Fluxes { get; }

    public List<SparseVector<Rational>> Columns { get; }

    public int RowCount { get; }

    /// <summary>A basis of the solutions of S·v = 0.</summary>
    public List<SparseVector<Rational>> Kernel => field ??= RationalKernel.Of(Columns);

    /// <summary>Null if a denominator has terms of both signs.</summary>
    public static FluxNetwork? Of(IReadOnlyList<FractionSum> equations)
    {
        var columns = new OrderedDictionary<(Monomial, Denominator), List<(int, Rational)>>();
        foreach ((int row, FractionSum equation) in equations.Index())
        {
            foreach ((Polynomial numerator, Denominator denominator) in equation.Fractions)
            {
                Budget.Spend(StepsPerTerm * numerator.Count);
                if (denominator.Factors.Any(factor => factor.Base.Any(term => term.Coefficient.Sign < 0)))
                    return null;
                foreach ((Rational coefficient, Monomial monomial) in numerator)
                {
                    if (!columns.TryGetValue((monomial, denominator), out List<(int, Rational)>? column))
                    {
                        column = [];
                        columns.Add((monomial, denominator), column);
                    }

                    column.Add((row, coefficient));
                }
            }
        }

        return new([.. columns.Keys], [.. columns.Values.Select(SparseVector<Rational>.From)], equations.Count);
    }

    /// <summary>
    /// A minimal positive combination of fluxes that the equations force to be zero, or null if there is none.
    /// By Stiemke's theorem there is then a positive v with S·v = 0.
    /// </summary>
    public SparseVector<Rational>? Obstruction()
    {
        if (Fluxes.Count == 0)
            return null;

        // Its weights are orthogonal to every solution, and are scaled to sum to 1.
        List<(SparseVector<Rational>, Rational)> equations = Kernel.ConvertAll(vector => (vector, default(Rational)));
        var sumOfWeights = SparseVector<Rational>.From(Fluxes.Select((_, j) => (j, Rational.One)));
        equations.Add((sumOfWeights, 1));
        return Simplex<Rational>.Solving(equations, Fluxes.Count)?.Vertex.Primitive();
    }

    public FractionSum MultipleOf(int flux, Rational factor) =>
        FractionSum.Of(new Polynomial(factor, Fluxes[flux].Monomial), Fluxes[flux].Denominator);

    /// <summary>All extreme rays of the cone of the v ≥ 0 with S·v = 0, or null if they are too many to list.</summary>
    public List<SparseVector<Rational>>? Rays()
    {
        rays ??= new(Budget.TryWithin(Effort.Check.ListRays, () => Moieties.Of(Kernel)));
        return rays.Value;
    }

    /// <summary>
    /// The network whose positive steady fluxes are those of this one with the given sign of each difference. A new row
    /// equates a difference with the sign times a new flux, which is in no rate and whose monomial means nothing.
    /// </summary>
    public FluxNetwork WithOrder((int Above, int Below)[] pairs, int sign)
    {
        var ordered = new FluxNetwork([.. Fluxes], [.. Columns], RowCount + pairs.Length);
        foreach ((int index, (int above, int below)) in pairs.Index())
        {
            var row = new SparseVector<Rational>([RowCount + index], [1]);
            ordered.Columns[above] = ordered.Columns[above].AddMultiple(1, row);
            ordered.Columns[below] = ordered.Columns[below].AddMultiple(-1, row);
            if (sign == 0)
                continue;
            ordered.Fluxes.Add((default, Denominator.One));
            ordered.Columns.Add(row * (Rational)(-sign));
        }

        return ordered;
    }

    /// <summary>
    /// A network of monomials with the same steady states and the same Jacobian there. A flux m/D splits into
    /// the shares t/D of it, for the terms t of D; and each share changes with x as the monomial m/t does.
    /// </summary>
    public FluxNetwork WithoutDenominators()
    {
        if (Fluxes.TrueForAll(flux => flux.Denominator.IsOne))
            return this;
        var shares = new FluxNetwork([], [], RowCount);
        foreach (((Monomial monomial, Denominator denominator), SparseVector<Rational> column) in Fluxes.Zip(Columns))
        {
            foreach (Term<Rational> term in denominator.Expand())
            {
                shares.Fluxes.Add((monomial / term.Monomial, Denominator.One));
                shares.Columns.Add(column);
            }
        }

        return shares;
    }
}
