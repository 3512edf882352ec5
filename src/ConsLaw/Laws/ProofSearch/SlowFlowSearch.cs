using ConsLaw.Laws.Linear;
using ConsLaw.Laws.Proofs;
using ConsLaw.Models;

namespace ConsLaw.Laws.ProofSearch;

/// <summary>Looks for the equilibria that a <see cref="SlowFlowProof"/> needs, for one choice of what is slow.</summary>
internal sealed class SlowFlowSearch
{
    private const int StartsWithoutProgress = 12;

    private readonly SeededRandom random = new(1);
    private readonly int[] slow;
    private readonly FractionSum[] drift;

    private SlowFlowSearch(int[] slow, VectorField fast, VectorField slowPart, int lawCount)
    {
        (this.slow, Fast, Totals) = (slow, fast, LinearLaws.Spanning(fast));
        Needed = Totals.Count - lawCount;
        drift = [.. Totals.Select(slowPart.Derivative)];
    }

    public VectorField Fast { get; }

    /// <summary>The linear laws of the fast system.</summary>
    public List<Polynomial> Totals { get; }

    /// <summary>How many more those are than the laws of the whole system.</summary>
    public int Needed { get; }

    /// <summary>Null unless the split gives the fast system more laws.</summary>
    public static SlowFlowSearch? Of(VectorField field, IReadOnlyList<Polynomial> laws, int[] slow) =>
        slow.Length > 0
        && SlowFlowProof.Split(field, slow) is var (fast, slowPart)
        && new SlowFlowSearch(slow, fast, slowPart, laws.Count) is { Needed: > 0 } search
            ? search
            : null;

    /// <summary>The variables that occur in no rate, and move at a rate that no slow parameter scales already.</summary>
    public static int[] Sinks(VectorField field, int[] slowParameters)
    {
        HashSet<int> used = [.. field.Rates.SelectMany(rate => rate.Symbols())];
        VectorField rest =
            slowParameters.Length == 0 ? field : SlowFlowProof.Split(field, slowParameters)?.Fast ?? field;
        return
        [
            .. Enumerable
                .Range(0, field.Dimension)
                .Where(variable => !used.Contains(variable) && rest.Rates[variable].Fractions.Count > 0),
        ];
    }

    /// <summary>The rate constants of fluxes that no positive steady state can carry. Without them the rest can have one.</summary>
    public static int[] Drains(VectorField field)
    {
        var constants = new RateConstants(field);
        var slow = new HashSet<long>();
        List<TimeScaleProof.Flux> fluxes = constants.Fluxes();
        while (true)
        {
            bool[] carried = FluxCone.Support([.. fluxes.Select(flux => flux.Vector)], field.Dimension);
            slow.UnionWith(
                fluxes
                    .Where((flux, i) => !carried[i] && constants.Scaling.GetValueOrDefault((int)flux.Order) == 1)
                    .Select(flux => flux.Order)
            );
            if (fluxes.RemoveAll(flux => slow.Contains(flux.Order)) == 0)
                return [.. slow.Select(symbol => (int)symbol).Order()];
        }
    }

    /// <summary>
    /// Adds equilibria until the slow velocities at them span. They are complex, since Newton's method from a
    /// random start meets folds and poles over the reals, but passes by them in the complex numbers.
    /// The result takes a proof for the fast system at the first, and is still to be checked.
    /// </summary>
    public Func<EquilibriumProof, Proof>? Complete(Equilibrium first)
    {
        int n = Fast.Dimension;
        double[] parameters = Array.ConvertAll(first.Parameters, static value => value.ToDouble()),
            origin = [.. first.State, .. new double[n], .. parameters];
        var (others, basis) = (new List<(double[], double[])>(), new OrthonormalBasis());
        double[] velocity = Compile(drift).Evaluate([.. first.State, .. parameters]);
        basis.Add(velocity, RealMatrix.Length(velocity));
        ReducedSystem? system = null;
        NumericFunctions<double>? complexDrift = null;
        for (int failures = 0; basis.Vectors.Count < Needed; failures++)
        {
            system ??= ReducedSystem.Of(
                Complexification.Of(Fast.Rates, n),
                Complexification.OfLaws(Totals, n),
                first.Parameters
            );
            if (system is null || failures == StartsWithoutProgress)
                return null;
            double reach = system.Size(origin) * Math.ScaleB(1, random.Next(0, 3));
            double[] point = system.Moved(
                origin,
                [.. system.Kept.Select(_ => reach * ((2 * random.NextDouble()) - 1))]
            );
            if (!system.Solve(point))
                continue;
            velocity = (complexDrift ??= Compile(Complexification.Of(drift, n))).Evaluate(point);
            double length = RealMatrix.Length(velocity);
            double[][] parts = [.. velocity.Chunk(Totals.Count)];
            if (
                parts.Any(part => basis.NewDirection(part, length) is not null)
                && Site.At(system, origin, point)?.Ellipsoid is { } equilibrium
                && system.Enclose(equilibrium) is { HoldsZero: true }
            )
            {
                Array.ForEach(parts, part => basis.Add(part, length));
                others.Add((equilibrium.Offset, equilibrium.Radii));
                failures = -1;
            }
        }

        return fast => new SlowFlowProof(slow, fast, [.. others]);

        static NumericFunctions<double> Compile(FractionSum[] functions) =>
            new(functions, static value => value.ToDouble());
    }
}
