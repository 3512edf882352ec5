using ConsLaw.Models;

namespace ConsLaw.Laws.Proofs;

/// <summary>
/// With each parameter set to c·ε^w, the limit of a law as ε → 0 is constant along the dominant flux. Setting a
/// reactant of that flux to zero exposes the next, and so on until the directions fill a compatibility class
/// (Theorem 6). It needs no equilibrium, and for a rational field only rational arithmetic.
/// </summary>
/// <param name="Values">The factor c of each input after the variables.</param>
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
        int directions = field.Dimension - laws.Count;
        return Zeros.Length == Math.Max(directions - 1, 0) && Follow(field, directions) is not null ? AllDegrees : 0;
    }

    /// <summary>The first directions of Theorem 6, or null unless the data give so many.</summary>
    public Descent? Follow(VectorField field, int directions)
    {
        int n = field.Dimension;
        if (Values.Length != field.InputCount - n || Weights.Length != Values.Length || Values.Contains(0))
            return null;
        if (Positions(n) is not { } position)
            return null;
        if (!field.Rates.SelectMany(rate => rate.Fractions).All(fraction => IsRegular(fraction, position)))
            return null;

        if (field.RealFunctions.Count > 0 && !AreFunctionsRegular(field))
            return null;

        // Vectors are indexed by position, so Z_j is where the first j coordinates vanish. The span is W_j.
        var span = new Echelon<Rational>();
        List<Flux> fluxes = Flux.AllOf(field, Values, parameters => OrderOf(parameters, n));
        var levels = new Queue<IEnumerable<Flux>>(fluxes.GroupBy(flux => flux.Order).OrderBy(level => level.Key));
        long? lastOrder = null;
        for (int j = 0; j < directions; j++)
        {
            // The part of lowest order of F on Z_j, modulo W_j. A level that vanishes on Z_j does so on Z_(j+1) too.
            SkipVanished(j);
            if (levels.Count == 0)
                return null;
            IEnumerable<Flux> surviving = levels.Peek().Where(flux => Survives(flux, j));
            Flux[] lowest = [.. surviving.Select(ModuloSpan).Where(flux => !flux.Vector.IsZero)];

            // It is a multiple h_j of one vector v_j outside W_j.
            foreach (Flux flux in lowest)
                span.Add(flux.Vector);
            if (span.Rank != j + 1)
                return null;

            lastOrder = lowest[0].Order;

            // h_j ≠ 0, since distinct monomials in the variables over one denominator cannot cancel.
            if (lowest.Any(flux => !flux.Denominator.Equals(lowest[0].Denominator)))
                return null;
            bool holdsFunctions = lowest.Any(flux => !flux.Monomial.SplitAt(n).Others.IsOne);
            if (holdsFunctions && !IsNonZero(lowest, field, PointOn(field, j)))
                return null;

            // v_j has its pivot at the next zero, so W_(j+1) + Z_(j+1) is the whole space.
            if (j < Zeros.Length && lowest[0].Vector.Indices[0] != j)
                return null;
        }

        SkipVanished(Zeros.Length);
        int[] variableAt = [.. Enumerable.Range(0, n).OrderBy(variable => position[variable])];
        List<SparseVector<Rational>> basis = span.ReducedBasis().ConvertAll(row => row.Reindex(i => variableAt[i]));
        long? next = levels.Count == 0 ? null : levels.Peek().First().Order;
        return new(basis, next == lastOrder ? null : next);

        bool Survives(Flux flux, int j) =>
            flux.Monomial.Where(power => power.Symbol < n && position[power.Symbol] < j).IsOne;

        void SkipVanished(int j)
        {
            while (levels.Count > 0 && !levels.Peek().Any(flux => Survives(flux, j)))
                levels.Dequeue();
        }

        Flux ModuloSpan(Flux flux) =>
            flux with
            {
                Vector = span.Reduce(flux.Vector.Reindex(variable => position[variable])),
            };
    }

    /// <summary>Whether fluxes with parallel vectors and one denominator have a sum that is not zero at a point.</summary>
    private static bool IsNonZero(Flux[] fluxes, VectorField field, Interval[] point)
    {
        var sum = Polynomial.FromTerms(fluxes.Select(flux => new Term<Rational>(flux.Vector.Values[0], flux.Monomial)));
        Interval value = field.InIntervals([sum]).Evaluate(point)[0];
        return value is { IsFinite: true, ExcludesZero: true } && field.IsContinuedTo(point);
    }

    /// <summary>Whether no real function depends on ε, and the field is analytic at a point of every Z_j.</summary>
    private bool AreFunctionsRegular(VectorField field)
    {
        int n = field.Dimension;
        if (field.Continuation!.InputsOf(static _ => true).Any(input => input >= n && Weights[input - n] != 0))
            return false;
        Interval[] corner = PointOn(field, Zeros.Length);
        return field.IsContinuedTo(corner) && field.InIntervals(field.Rates).Evaluate(corner).All(x => x.IsFinite);
    }

    /// <summary>The state of the anchor with the first j zeros put in: a point of Z_j.</summary>
    private Interval[] PointOn(VectorField field, int j)
    {
        Interval[] point = [.. field.Continuation!.Anchor[..field.Dimension].Concat(Values).Select(Interval.Of)];
        foreach (int variable in Zeros[..j])
            point[variable] = 0;
        return point;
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
    public long OrderOf(Monomial parameters, int n)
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
            bool dependsOnEpsilon = factor.Has(power => IsValued(power.Symbol) && Weights[power.Symbol - n] != 0);
            if (dependsOnEpsilon || factor.Substitute(ValueOnSubspace).IsZero)
                return false;
        }

        return true;

        bool IsZero(int symbol) => symbol < n && position[symbol] < Zeros.Length;

        bool IsValued(int symbol) => symbol >= n && symbol < n + Values.Length;

        // Null leaves a variable or a real function as it is.
        Polynomial? ValueOnSubspace(int symbol)
        {
            if (IsValued(symbol))
                return new Polynomial(Values[symbol - n]);
            return IsZero(symbol) ? Polynomial.Zero : null;
        }
    }
}

/// <summary>What the fast levels of a <see cref="TimeScaleProof"/> show.</summary>
/// <param name="Basis">Spans W. Each vector is 1 at one of the zeros, if there are enough, and 0 at the others.</param>
/// <param name="NextOrder">The lowest order of what does not vanish with all the zeros; null unless it is a new one.</param>
internal sealed record Descent(List<SparseVector<Rational>> Basis, long? NextOrder);
