using ConsLaw.Laws.Linear;
using ConsLaw.Laws.Proofs;
using ConsLaw.Models;

namespace ConsLaw.Laws.ProofSearch;

/// <summary>Looks for the equilibria that a <see cref="SlowFlowProof"/> needs, for one choice of slow parts.</summary>
internal sealed class SlowFlowSearch
{
    // After this many starts in a row that add no direction, there is probably none.
    private const int StartsWithoutProgress = 16;

    // Starts lie up to 2^3 times as far from the first equilibrium as that lies from 0.
    private const int WidestSpread = 3;

    private readonly SeededRandom random = new(1);
    private readonly int[] slow;
    private readonly FractionSum[] drift;
    private CompanionSpace? companionSpace;

    private SlowFlowSearch(int[] slow, VectorField fast, VectorField slowPart, int lawCount)
    {
        this.slow = slow;
        Fast = fast;
        Totals = LinearLaws.Spanning(fast);
        Needed = Totals.Count - lawCount;
        drift = [.. Totals.Select(slowPart.Derivative)];
    }

    public VectorField Fast { get; }

    /// <summary>The linear laws of the fast system.</summary>
    public List<Polynomial> Totals { get; }

    /// <summary>How many more those are than the laws of the whole system.</summary>
    public int Needed { get; }

    /// <summary>Null unless the split gives the fast system more laws.</summary>
    public static SlowFlowSearch? Of(VectorField field, IReadOnlyList<Polynomial> laws, int[] slow)
    {
        if (slow.Length == 0 || SlowFlowProof.Split(field, slow) is not { } parts)
            return null;
        var search = new SlowFlowSearch(slow, parts.Fast, parts.Slow, laws.Count);
        return search.Needed > 0 ? search : null;
    }

    /// <summary>The variables that occur in no rate, and move at a rate that no slow parameter scales.</summary>
    public static int[] Sinks(VectorField field, int[] slowParameters)
    {
        HashSet<int> used = [.. field.Rates.SelectMany(rate => rate.Symbols())];
        used.UnionWith(field.Continuation?.InputsOf(static _ => true) ?? []);
        VectorField fast = field;
        if (slowParameters.Length > 0 && SlowFlowProof.Split(field, slowParameters) is { } parts)
            fast = parts.Fast;

        bool IsSink(int variable) => !used.Contains(variable) && fast.Rates[variable].Fractions.Count > 0;
        return [.. Enumerable.Range(0, field.Dimension).Where(IsSink)];
    }

    /// <summary>
    /// The rate constants of fluxes that no positive steady state can carry. Without them the rest can have one.
    /// </summary>
    public static int[] Drains(VectorField field, RateConstants constants)
    {
        var drains = new HashSet<int>();
        List<Flux> fluxes = [.. constants.Fluxes];
        while (true)
        {
            bool[] carried = Carried(fluxes, field.Dimension);
            for (int i = 0; i < fluxes.Count; i++)
            {
                int constant = (int)fluxes[i].Order;
                if (!carried[i] && constants.Scaling.GetValueOrDefault(constant) == 1)
                    drains.Add(constant);
            }

            int removed = fluxes.RemoveAll(flux => drains.Contains((int)flux.Order));
            if (removed == 0)
                return [.. drains.Order()];
        }
    }

    /// <summary>
    /// Adds equilibria until the slow velocities at them span. They are complex, since Newton's method from a
    /// random start meets folds and poles over the reals, but passes by them in the complex numbers.
    /// The result takes a proof for the fast system at the first, and is still to be checked.
    /// </summary>
    public Func<EquilibriumProof, Proof>? Complete(Equilibrium first)
    {
        double[] parameters = Array.ConvertAll(first.Parameters, static value => value.ToDouble());
        double[] point = [.. first.State, .. parameters];
        double[] velocity = Fast.InDoubles(drift, point).Evaluate(point);
        var span = new OrthonormalBasis();
        span.Add(velocity, RealMatrix.Length(velocity));

        Companion[]? others = span.Vectors.Count < Needed ? FindCompanions(first, parameters, span) : [];
        if (others is null)
            return null;
        return fast => new SlowFlowProof(slow, fast, others);
    }

    // Rates that are multiplied out have many fluxes along each direction, and the cone needs one.
    private static bool[] Carried(List<Flux> fluxes, int dimension)
    {
        SparseVector<Rational>[] directions = [.. fluxes.Select(flux => flux.Vector * (1 / flux.Vector.Values[0].Abs))];
        SparseVector<Rational>[] distinct = [.. directions.Distinct()];
        var isCarried = distinct.Zip(FluxCone.Support(distinct, dimension)).ToDictionary();
        return Array.ConvertAll(directions, direction => isCarried[direction]);
    }

    private static Equilibrium? ProvenEllipsoid(ReducedSystem system, double[] origin, double[] point)
    {
        if (Site.At(system, origin, point)?.Ellipsoid is not { } ellipsoid)
            return null;
        return system.Enclose(ellipsoid) is { HoldsZero: true } ? ellipsoid : null;
    }

    /// <summary>Complex equilibria whose slow velocities extend the span to its full size, or null.</summary>
    private Companion[]? FindCompanions(Equilibrium first, double[] parameters, OrthonormalBasis span)
    {
        CompanionSpace space = companionSpace ??= new(Fast);
        if (ReducedSystem.Of(space.Field, space.Laws(Totals), first.Parameters) is not { } system)
            return null;

        double[] origin = [.. space.State(first.State), .. parameters];
        var companions = new List<Companion>();
        NumericField<double>? complexDrift = null;
        int fruitlessStarts = 0;
        while (span.Vectors.Count < Needed)
        {
            if (fruitlessStarts == StartsWithoutProgress)
                return null;
            fruitlessStarts++;
            double[] point = RandomStart(system, origin);
            if (!system.Solve(point))
                continue;

            complexDrift ??= space.Field.InDoubles(space.Functions(drift), point);
            double[] velocity = complexDrift.Evaluate(point);
            double length = RealMatrix.Length(velocity);
            double[][] realAndImaginary = [.. velocity.Chunk(Totals.Count)];
            bool isNew = realAndImaginary.Any(part => span.NewDirection(part, length) is not null);
            if (!isNew || ProvenEllipsoid(system, origin, point) is not { } ellipsoid)
                continue;

            foreach (double[] part in realAndImaginary)
                span.Add(part, length);
            companions.Add(new(ellipsoid.Offset, ellipsoid.Radii));
            fruitlessStarts = 0;
        }

        return [.. companions];
    }

    private double[] RandomStart(ReducedSystem system, double[] origin)
    {
        double reach = system.Size(origin) * Math.ScaleB(1, random.Next(0, WidestSpread));
        double[] offset = new double[system.Kept.Length];
        for (int i = 0; i < offset.Length; i++)
            offset[i] = reach * ((2 * random.NextDouble()) - 1);
        return system.Moved(origin, offset);
    }
}
