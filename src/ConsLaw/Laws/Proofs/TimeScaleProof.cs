using ConsLaw.Models;

namespace ConsLaw.Laws.Proofs;

/// <summary>
/// With each parameter set to c·ε^w, the limit of a law as ε → 0 is constant along the dominant flux. Setting a
/// reactant of that flux to zero exposes the next, and so on until the directions fill a compatibility class
/// (Theorem 6). It needs no equilibrium, and only rational arithmetic.
/// </summary>
/// <param name="Values">The factor c of each symbol after the variables.</param>
/// <param name="Weights">The exponent w of each.</param>
/// <param name="Zeros">The variables that are set to zero, one after each direction but the last.</param>
internal sealed record TimeScaleProof(Rational[] Values, int[] Weights, int[] Zeros) : Proof
{
    public override string Summary =>
        Zeros.Length == 0
            ? "Each level set of these laws is a point, or a line along which the system moves."
            : "With the rates on separate time scales, a law must be constant along one reaction after another, "
                + "and these span every direction that the linear laws leave free.";

    public override int Check(VectorField field, IReadOnlyList<Polynomial> laws)
    {
        int n = field.Dimension;
        int directions = n - laws.Count;
        if (Values.Length != field.SymbolCount - n || Weights.Length != Values.Length || Values.Contains(0))
            return 0;
        if (Zeros.Length != Math.Max(directions - 1, 0) || Positions(n) is not { } position)
            return 0;
        if (!field.Rates.SelectMany(rate => rate.Fractions).All(fraction => IsRegular(fraction, position)))
            return 0;

        // Vectors are indexed by position, so Z_j is where the first j coordinates vanish. The span is W_j.
        var span = new Echelon<Rational>();
        List<Flux> fluxes = Flux.AllOf(field, Values, parameters => OrderOf(parameters, n));
        var levels = new Queue<IEnumerable<Flux>>(fluxes.GroupBy(flux => flux.Order).OrderBy(level => level.Key));
        for (int j = 0; j < directions; j++)
        {
            // The part of lowest order of F on Z_j, modulo W_j. A level that vanishes on Z_j does so on Z_(j+1) too.
            bool Survives(Flux flux) => !flux.Monomial.Powers.ToArray().Any(power => position[power.Symbol] < j);
            while (levels.Count > 0 && !levels.Peek().Any(Survives))
                levels.Dequeue();
            if (levels.Count == 0)
                return 0;
            Flux[] lowest = [.. levels.Peek().Where(Survives).Select(ModuloSpan).Where(flux => !flux.Vector.IsZero)];

            // It is a multiple h_j of one vector v_j outside W_j.
            foreach (Flux flux in lowest)
                span.Add(flux.Vector);
            if (span.Rank != j + 1)
                return 0;

            // h_j ≠ 0, since distinct monomials over one denominator cannot cancel.
            if (lowest.Any(flux => !flux.Denominator.Equals(lowest[0].Denominator)))
                return 0;

            // v_j has its pivot at the next zero, so W_(j+1) + Z_(j+1) is the whole space.
            if (j < Zeros.Length && lowest[0].Vector.Indices[0] != j)
                return 0;
        }

        return AllDegrees;

        Flux ModuloSpan(Flux flux) =>
            flux with
            {
                Vector = span.Reduce(flux.Vector.Reindex(variable => position[variable])),
            };
    }

    /// <summary>Each variable's place when the zeros come first; null unless they are distinct variables.</summary>
    private int[]? Positions(int n)
    {
        int[] order = [.. Zeros, .. Enumerable.Range(0, n).Except(Zeros)];
        if (order.Length != n)
            return null;
        int[] position = new int[n];
        for (int i = 0; i < n; i++)
            position[order[i]] = i;
        return position;
    }

    /// <summary>The exponent of ε in a product of parameters.</summary>
    private long OrderOf(Monomial parameters, int n)
    {
        long order = 0;
        foreach ((int symbol, int exponent) in parameters.Powers)
            order = checked(order + ((long)Weights[symbol - n] * exponent));
        return order;
    }

    /// <summary>Whether no denominator depends on ε, or vanishes identically on the subspace of the zeros.</summary>
    private bool IsRegular(Fraction fraction, int[] position)
    {
        int n = position.Length;
        if (fraction.Numerator.Has(power => power.Exponent < 0 && IsZero(power.Symbol)))
            return false;
        foreach ((Polynomial factor, _) in fraction.Denominator.Factors)
        {
            bool dependsOnEpsilon = factor.Has(power => power.Symbol >= n && Weights[power.Symbol - n] != 0);
            if (dependsOnEpsilon || factor.Substitute(ValueOnSubspace).IsZero)
                return false;
        }

        return true;

        bool IsZero(int symbol) => symbol < n && position[symbol] < Zeros.Length;

        // Null leaves a variable free.
        Polynomial? ValueOnSubspace(int symbol)
        {
            if (symbol >= n)
                return new Polynomial(Values[symbol - n]);
            return IsZero(symbol) ? Polynomial.Zero : null;
        }
    }
}
