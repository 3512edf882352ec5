using System.Numerics;
using ConsLaw.Functions;
using ConsLaw.Laws.Proofs;
using ConsLaw.Models;

namespace ConsLaw.Laws;

/// <summary>
/// What has been established about a field's laws. It is a true answer at every moment, so that a limit can end the
/// work anywhere.
/// </summary>
internal sealed class Findings(VectorField field, FindOptions options)
{
    public const string NothingProved = "The search ended before any degree was settled.";

    private const string Squeezed =
        "A rank modulo a prime bounds the number of laws from above, "
        + "and the products of the listed laws reach that bound.";

    private const string ByLeadingForms =
        "Their leading forms show that a polynomial that is a function of them is a polynomial in them.";

    private const string EndedAtLinearLaws =
        "The search ended at the linear laws, since not all of them could be worked out.";

    private readonly List<Law> laws = [];
    private readonly List<Integer> dimensions = [];

    public VectorField Field { get; } = field;

    public Scalars Scalars { get; } = options.Unconditional ? Scalars.None : Scalars.ParametersOf(field.Symbols);

    public Generators Generators { get; } = new(field.Dimension);

    public List<string> Assumptions { get; } = [.. field.Assumptions];

    /// <summary>
    /// Whether a linear law was too large to work out, so that nothing can be proved and the count at degree 1 is of
    /// those listed.
    /// </summary>
    public bool LacksLinearLaws { get; set; }

    public List<Law>? Moieties { get; set; }

    /// <summary>The proof that the linear laws generate all others, up to the degree <see cref="Reach"/>.</summary>
    public Proof? Proof { get; private set; }

    public int Reach { get; private set; }

    /// <summary>
    /// The best proof of each kind for rates that are not rational. The last one reaches the degree
    /// <see cref="RealReach"/>, and may use the counts that one before it settled.
    /// </summary>
    public List<RateProof> RateProofs { get; } = [];

    public int RealReach { get; private set; }

    /// <summary>The proof that the laws that are <see cref="Covered"/> depend on the listed ones.</summary>
    public DependenceProof? Dependence { get; private set; }

    public Covered Covered { get; private set; }

    /// <summary>The proof that a polynomial that depends on them is a polynomial in them, if some are nonlinear.</summary>
    public Closure? Closure { get; private set; }

    /// <summary>The rates to which those proofs refer.</summary>
    public RealRates? Rates { get; set; }

    /// <summary>The degree up to which no polynomial law of the model's real rates is missing.</summary>
    public int ExhaustiveUpTo
    {
        get
        {
            if (LacksLinearLaws)
                return 0;
            if (IsSettledByDependence)
                return Proof.AllDegrees;
            return Field.IsRational ? Math.Max(Reach, Settled) : RealReach;
        }
    }

    /// <summary>Whether the <see cref="Dependence"/> is also the proof for the polynomial laws of all degrees.</summary>
    public bool IsSettledByDependence { get; private set; }

    /// <summary>The prime of the squeeze at each degree above 1 that it settled.</summary>
    public SortedDictionary<int, uint> Primes { get; } = [];

    /// <summary>How the answer was reached, if not by the squeeze or a <see cref="Proof"/>.</summary>
    public string? Argument { get; set; }

    public IReadOnlyList<Law> Laws => laws;

    /// <summary>How many of the laws are functionally independent.</summary>
    public int IndependentCount { get; private set; }

    public IReadOnlyList<Integer> Dimensions => dimensions;

    /// <summary>The highest degree whose laws have been counted.</summary>
    public int Settled => dimensions.Count;

    /// <summary>
    /// The laws that a <see cref="Proofs.Proof"/> is about: all linear ones whose coefficients may hold any symbol but
    /// the variables.
    /// </summary>
    public IReadOnlyList<Polynomial> LawsForProofs()
    {
        bool allAreScalars = Scalars.End - Scalars.Start == Field.SymbolCount - Field.Dimension;
        return allAreScalars ? Generators.Linear : Linear.LinearLaws.Spanning(Field).ConvertAll(Conserved);
    }

    /// <summary>The only way in for a law: it is verified exactly.</summary>
    public Law Verified(Polynomial law)
    {
        string? slowRate = SlowRate(law);
        return new(Conserved(law), Field.Symbols, Total(law))
        {
            BrokenBy = Field.Breaking(law, isExact: slowRate is null),
            SlowRate = slowRate,
        };
    }

    /// <summary>Lists other generators of the same laws.</summary>
    public void Replace(List<Polynomial> equivalent)
    {
        List<Law> verified = equivalent.ConvertAll(Verified);
        laws.Clear();
        laws.AddRange(verified);
    }

    /// <summary>Adds laws that are linearly independent of those before them.</summary>
    public void Accept(List<Polynomial> found)
    {
        List<Law> verified = found.ConvertAll(Verified);
        if (found.Count == 0)
            return;

        // Linear laws that are linearly independent are functionally independent.
        bool allAreLinear = laws.Concat(verified).All(law => law.Degree == 1);
        Polynomial[] all = [.. laws.Select(law => law.Value), .. found];
        IndependentCount = allAreLinear ? all.Length : FunctionalRank.Of(all, Field);
        laws.AddRange(verified);
        foreach (Law law in verified.Where(law => law.Degree is not null))
            Generators.Add(law.Value);
    }

    /// <summary>Records the number of laws of the next degree or less, and the prime that showed it.</summary>
    public void Settle(Integer dimension, uint? prime = null)
    {
        dimensions.Add(dimension);
        if (prime is { } modulus)
            Primes[Settled] = modulus;
    }

    /// <summary>
    /// Takes a checked proof, which settles the degrees up to <paramref name="degree"/> that it reaches.
    /// </summary>
    public void Adopt(Proof? proof, int reach, int degree)
    {
        if (reach <= Math.Max(Reach, Settled))
            return;
        Proof = proof;
        Reach = reach;
        Primes.Clear();
        SettleByLinearLaws(Math.Min(reach, degree));
    }

    /// <summary>The same for a proof about the real rates.</summary>
    public void Adopt(RateProof? proof, int reach, int degree)
    {
        if (proof is null || reach <= RealReach)
            return;
        RateProofs.RemoveAll(earlier => earlier.GetType() == proof.GetType());
        RateProofs.Add(proof);
        RealReach = reach;

        // Samples prove only degrees that are counted already.
        SettleByLinearLaws(Math.Min(reach, degree));
    }

    /// <summary>Takes a checked proof of dependence, and a checked closure if some of its laws are nonlinear.</summary>
    public void Adopt(DependenceProof proof, Covered covered, Closure? closure, int degree)
    {
        Generators? used = GeneratorsAmongFirst(proof.LawCount);
        bool areLinear = used is { Nonlinear.Count: 0 };
        bool settlesAll = areLinear || (used is not null && closure is not null);

        // One proof is stored, and the claim for all degrees must not lose its own.
        if (IsSettledByDependence && !settlesAll)
            return;
        (Dependence, Covered, Closure) = (proof, covered, closure);
        IsSettledByDependence = settlesAll;
        if (areLinear && Field.IsRational && proof is BasinProof basin)
            Adopt(basin.Attractor, Proof.AllDegrees, degree);
        if (areLinear)
            SettleByLinearLaws(degree);
    }

    /// <summary>
    /// The first laws, if all are polynomials; and if any is nonlinear, only if no coefficient holds a function.
    /// </summary>
    public Generators? GeneratorsAmongFirst(int count)
    {
        if (count > laws.Count || laws.Take(count).Any(law => law.Degree is null))
            return null;
        var used = new Generators(Field.Dimension);
        foreach (Law law in laws.Take(count))
            used.Add(law.Value);
        int firstConstant = Field.Symbols.Count - Field.Symbols.Constants.Count;
        bool holdsConstant = used.All.Any(law => law.Value.Has(power => power.Symbol >= firstConstant));
        return used.Nonlinear.Count > 0 && holdsConstant ? null : used;
    }

    public FindResult ToResult(Model model, string? limit)
    {
        if (Field.Events?.Assumption is { } onEvents)
            Assumptions.Add(onEvents);
        return new FindResult(model, Field.Symbols, options)
        {
            Laws = laws,
            Moieties = Moieties,
            Degree = options.Degree ?? Math.Max(Settled, 1),
            Dimensions = dimensions.ConvertAll(dimension => (BigInteger)dimension),
            IndependentCount = IndependentCount,
            ExhaustiveUpTo = ExhaustiveUpTo,
            Proof = DescribeProof(),
            Assumptions = Assumptions,
            Limit = limit,
            Findings = this,
        };
    }

    /// <summary>
    /// The assumptions of the finished answer. That functions were counted as unknown ones is none, where a proof has
    /// shown the count to be that of the real rates.
    /// </summary>
    public List<string> FinalAssumptions(VectorField source, NormalField? normal)
    {
        bool isReal = (Settled > 0 && ExhaustiveUpTo >= Settled) || Covered == Covered.AnalyticLaws;
        UnknownFunction[] known = [.. source.Unknowns.Where(unknown => isReal && !unknown.IsMissingRate)];
        HashSet<string> moot = [.. UnknownFunctions.Assumptions(known)];
        IEnumerable<string> signs = normal?.Assumptions(laws.Select(law => law.Value)) ?? [];
        return [.. signs, .. Assumptions.Where(assumption => !moot.Contains(assumption))];
    }

    private void SettleByLinearLaws(int last)
    {
        while (Settled < last)
        {
            // With the constant, s linear laws have C(s + d, d) = C(s + d − 1, d − 1)·(s + d)/d products up to degree
            // d.
            long next = Settled + 1;
            Integer products = (dimensions[^1] + 1) * (Generators.Linear.Count + next) / next;
            Settle(products - 1);
        }
    }

    private string DescribeProof()
    {
        if (Argument is not null)
            return Argument;
        if (Settled == 0)
            return NothingProved;
        if (LacksLinearLaws)
            return EndedAtLinearLaws;
        if (IsSettledByDependence && !(Field.IsRational && Reach == Proof.AllDegrees))
            return Dependence!.Summary(Rates!) + (Closure is null ? "" : $" {ByLeadingForms}");
        if (RateProofs is [.., var best])
            return best.Summary;
        if (!Field.IsRational)
        {
            string range = Reach == Proof.AllDegrees ? "At every degree" : $"Up to degree {Settled}";
            return $"{range}, no law is missing that holds whatever the unknown functions are; "
                + "the actual rates may allow more.";
        }

        return Reach >= Settled ? Proof!.Summary : Squeezed;
    }

    /// <summary>For a law of a fast field, its derivative along the full one, unless that is zero.</summary>
    private string? SlowRate(Polynomial law)
    {
        FractionSum? rate = Field.TimeScales?.Full.Derivative(law);
        return rate is null || rate.IsIdenticallyZero() ? null : Field.Describe(rate);
    }

    private Polynomial Conserved(Polynomial law) =>
        Field.Conserves(law) ? law : throw new InvalidOperationException("A law failed its exact verification.");

    // A monomial law can have exponents in the millions, and then no total worth writing.
    private Rational? Total(Polynomial law) =>
        law.Has(static power => Math.Abs(power.Exponent) > Limits.Exponent) ? null : Field.Symbols.InitialValue(law);
}
