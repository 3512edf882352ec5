using ConsLaw.Models;

namespace ConsLaw.Laws.Proofs;

/// <summary>
/// With each parameter set to c·ε^w, the limit of a law as ε → 0 is constant along the dominant flux. Setting a
/// reactant of that flux to zero exposes the next, and so on until the directions fill a compatibility class
/// (Theorem 6). It needs no equilibrium, and for a rational field only rational arithmetic.
/// </summary>
/// <param name="Values">The factor c of each input after the variables.</param>
/// <param name="Weights">The exponent w of each.</param>
/// <param name="Changes">How the set of zero variables changes after each direction but the last.</param>
internal sealed record TimeScaleProof(Rational[] Values, int[] Weights, ZeroChange[] Changes) : Proof
{
    private const long StepsPerFlux = 10;

    public override string Summary =>
        Changes.Length == 0
            ? "Each level set of these laws is a point, or a line along which the system moves."
            : "With the rates on separate time scales, a law must be constant along one reaction after another, "
                + "and these span every direction that the linear laws leave free.";

    /// <summary>Whether each change adds one zero and frees none.</summary>
    public bool IsNested => Array.TrueForAll(Changes, change => change is { Freed: [], Zeroed: [_] });

    public override int Check(VectorField field, IReadOnlyList<Polynomial> laws)
    {
        int directions = field.Dimension - laws.Count;
        return Changes.Length == Math.Max(directions - 1, 0) && Follow(field, directions) is not null ? AllDegrees : 0;
    }

    /// <summary>The first directions of Theorem 6, or null unless the data give so many.</summary>
    public Descent? Follow(VectorField field, int directions)
    {
        if (!IsRegularOnEverySubspace(field))
            return null;

        int n = field.Dimension;
        List<Flux> fluxes = Flux.AllOf(field, Values, parameters => OrderOf(parameters, n));
        Flux[][] levels =
        [
            .. fluxes.GroupBy(flux => flux.Order).OrderBy(level => level.Key).Select(Enumerable.ToArray),
        ];

        // The span is W_j, and Z_j is where the zeros vanish. Each zero is a pivot, so W_j + Z_j is the whole space.
        Tableau<Rational>? span = new([], []);
        bool[] isZero = new bool[n];
        int level = 0;
        int slowestUsed = -1;
        for (int j = 0; j < directions; j++)
        {
            // The part of lowest order of F on Z_j, modulo W_j.
            SkipVanished();
            if (level == levels.Length)
                return null;
            Flux[] lowest = [.. levels[level].Where(Survives).Select(ModuloSpan).Where(flux => !flux.Vector.IsZero)];
            if (lowest.Length == 0 || !HasNonZeroSum(lowest, field, isZero))
                return null;

            // It is a multiple of one vector v_j outside W_j.
            span = span.With(lowest[0].Vector, lowest[0].Vector.Indices[0]);
            if (!lowest.Skip(1).All(flux => span.Reduce(flux.Vector).IsZero))
                return null;
            slowestUsed = Math.Max(slowestUsed, level);

            if (j < Changes.Length && !Apply(Changes[j]))
                return null;
        }

        SkipVanished();
        bool isNewOrder = level > slowestUsed && level < levels.Length;
        return new(span, isZero, isNewOrder ? levels[level][0].Order : null);

        bool Survives(Flux flux)
        {
            foreach ((int symbol, _) in flux.Monomial.Powers)
            {
                if (symbol < n && isZero[symbol])
                    return false;
            }

            return true;
        }

        void SkipVanished()
        {
            for (; level < levels.Length && !Array.Exists(levels[level], Survives); level++)
                Budget.Spend(StepsPerFlux * levels[level].Length);
        }

        Flux ModuloSpan(Flux flux) => flux with { Vector = span!.Reduce(flux.Vector) };

        bool Apply(ZeroChange change)
        {
            // A level that has vanished stays so until a variable is freed.
            foreach (int variable in change.Freed)
            {
                isZero[variable] = false;
                level = 0;
            }

            foreach (int variable in change.Zeroed)
            {
                if (span!.WithPivotAt(variable, pivot => isZero[pivot]) is not { } exchanged)
                    return false;
                span = exchanged;
                isZero[variable] = true;
            }

            return true;
        }
    }

    /// <summary>The exponent of ε in a product of parameters.</summary>
    public long OrderOf(Monomial parameters, int n)
    {
        long order = 0;
        foreach ((int symbol, int exponent) in parameters.Powers)
            order = checked(order + ((long)Weights[symbol - n] * exponent));
        return order;
    }

    /// <summary>Whether h_j ≠ 0, for fluxes that are still to be shown parallel.</summary>
    private bool HasNonZeroSum(Flux[] fluxes, VectorField field, bool[] isZero)
    {
        // Distinct monomials in the variables over one denominator cannot cancel.
        if (fluxes.Any(flux => !flux.Denominator.Equals(fluxes[0].Denominator)))
            return false;
        if (fluxes.All(flux => flux.Monomial.SplitAt(field.Dimension).Others.IsOne))
            return true;

        Interval[] point = PointOn(field, isZero);
        var sum = Polynomial.FromTerms(fluxes.Select(flux => new Term<Rational>(flux.Vector.Values[0], flux.Monomial)));
        Interval value = field.ValuesIn([sum], point)[0];
        return value is { IsFinite: true, ExcludesZero: true };
    }

    /// <summary>Whether the data fit the field, and it is regular on the intersection of all Z_j, and so on each.</summary>
    private bool IsRegularOnEverySubspace(VectorField field)
    {
        int n = field.Dimension;
        if (Values.Length != field.InputCount - n || Weights.Length != Values.Length || Values.Contains(0))
            return false;
        if (Changes.SelectMany(change => change.Freed.Concat(change.Zeroed)).Any(index => index < 0 || index >= n))
            return false;

        bool[] isZero = new bool[n];
        foreach (int variable in Changes.SelectMany(change => change.Zeroed))
            isZero[variable] = true;
        return AreRegular([.. field.Rates.SelectMany(rate => rate.Fractions)], isZero)
            && (field.RealFunctions.Count == 0 || AreFunctionsRegular(field, isZero));
    }

    /// <summary>
    /// Whether no real function depends on ε, and the field is analytic at a point with these zeros. A function that
    /// branches must hold none of them, or h_j ≠ 0 could be shown on another branch than that point's.
    /// </summary>
    private bool AreFunctionsRegular(VectorField field, bool[] isZero)
    {
        int n = field.Dimension;
        if (field.Continuation!.InputsOf(static _ => true).Any(input => input >= n && Weights[input - n] != 0))
            return false;
        HashSet<int> inBranching = field.Continuation.InputsOf(static f => !RealBuiltins.IsSingleValued(f));
        if (inBranching.Any(input => input < n && isZero[input]))
            return false;

        Interval[] corner = PointOn(field, isZero);
        return field.IsContinuedTo(corner) && field.ValuesIn(field.Rates, corner).All(x => x.IsFinite);
    }

    /// <summary>The state of the anchor with the zeros put in.</summary>
    private Interval[] PointOn(VectorField field, bool[] isZero)
    {
        IEnumerable<Rational> state = isZero.Select((zero, i) => zero ? 0 : field.Continuation!.Anchor[i]);
        return [.. state.Concat(Values).Select(Interval.Of)];
    }

    /// <summary>Whether no denominator depends on ε, or vanishes identically on the subspace of the zeros.</summary>
    private bool AreRegular(Fraction[] fractions, bool[] isZero)
    {
        int n = isZero.Length;
        if (fractions.Any(fraction => fraction.Numerator.Has(power => power.Exponent < 0 && IsZero(power.Symbol))))
            return false;
        IEnumerable<Denominator> denominators = fractions.Select(fraction => fraction.Denominator).Distinct();
        foreach ((Polynomial factor, _) in denominators.SelectMany(denominator => denominator.Factors))
        {
            bool dependsOnEpsilon = factor.Has(power => IsValued(power.Symbol) && Weights[power.Symbol - n] != 0);
            if (dependsOnEpsilon || factor.Substitute(ValueOnSubspace).IsZero)
                return false;
        }

        return true;

        bool IsZero(int symbol) => symbol < n && isZero[symbol];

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

/// <summary>The step from Z_j to Z_(j+1).</summary>
/// <param name="Freed">The variables that are no longer zero.</param>
/// <param name="Zeroed">Those that then become zero.</param>
internal readonly record struct ZeroChange(int[] Freed, int[] Zeroed)
{
    public static ZeroChange Adding(int zero) => new([], [zero]);
}

/// <summary>What the fast levels of a <see cref="TimeScaleProof"/> show.</summary>
/// <param name="Span">W, with a pivot at each zero.</param>
/// <param name="IsZero">For each variable, whether it is zero at the end.</param>
/// <param name="NextOrder">The lowest order of what does not vanish then; null unless it is above all that W uses.</param>
internal sealed record Descent(Tableau<Rational> Span, bool[] IsZero, long? NextOrder);
