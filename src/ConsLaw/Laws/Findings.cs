using System.Numerics;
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

    private const string EndedAtLinearLaws =
        "The search ended at the linear laws, since not all of them could be worked out.";

    private readonly List<Law> laws = [];
    private readonly List<Integer> dimensions = [];
    private int independent;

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

    /// <summary>The prime of the squeeze at each degree above 1 that it settled.</summary>
    public SortedDictionary<int, uint> Primes { get; } = [];

    /// <summary>How the answer was reached, if not by the squeeze or a <see cref="Proof"/>.</summary>
    public string? Argument { get; set; }

    public IReadOnlyList<Law> Laws => laws;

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
        independent = allAreLinear ? all.Length : FunctionalRank.Of(all, Field);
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
        while (Settled < Math.Min(reach, degree))
        {
            // With the constant, s linear laws have C(s + d, d) = C(s + d − 1, d − 1)·(s + d)/d products up to degree
            // d.
            long next = Settled + 1;
            Integer products = (dimensions[^1] + 1) * (Generators.Linear.Count + next) / next;
            Settle(products - 1);
        }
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
            IndependentCount = independent,
            ExhaustiveUpTo = !Field.IsRational || LacksLinearLaws ? 0 : Math.Max(Reach, Settled),
            Proof = DescribeProof(),
            Assumptions = Assumptions,
            Limit = limit,
            Findings = this,
        };
    }

    private string DescribeProof()
    {
        if (Argument is not null)
            return Argument;
        if (Settled == 0)
            return NothingProved;
        if (LacksLinearLaws)
            return EndedAtLinearLaws;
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
