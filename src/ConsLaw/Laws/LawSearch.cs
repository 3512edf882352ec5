using System.Numerics;
using ConsLaw.Laws.Linear;
using ConsLaw.Laws.Squeeze;
using ConsLaw.Models;

namespace ConsLaw.Laws;

/// <summary>
/// One run of <c>find</c>: linear laws, monomial laws, then degree after degree. Its state is a true
/// answer after every stage, so that a limit can end it anywhere.
/// </summary>
internal sealed class LawSearch(Model model, VectorField field, FindOptions options, IProgress<string>? progress)
{
    public const string NothingProved = "The search ended before any degree was settled.";

    private const int DefaultDegree = 4;

    /// <summary>The work allowed for the degrees above 1 when none is asked for: about a second.</summary>
    private const long DefaultSteps = 700_000_000;

    private readonly Scalars scalars = options.Unconditional ? Scalars.None : Scalars.ParametersOf(field.Symbols);
    private readonly List<Law> laws = [];
    private readonly List<Integer> dimensions = [];
    private readonly List<string> assumptions = [.. field.Assumptions];
    private List<Law>? moieties;
    private int independent;
    private string stage = "";

    public FindResult Run()
    {
        string? limit = null;
        try
        {
            LinearLaws linear = FindLinearLaws();
            var generators = new Generators(linear.Basis, field.Dimension);
            Announce("finding the monomial laws");
            Accept(MonomialLaws.Of(field), generators);
            if (options.Moieties)
            {
                Announce("listing the moieties");
                moieties = linear.ListMoieties(assumptions).ConvertAll(Verified);
            }

            FindPolynomialLaws(generators);
        }
        catch (Exception stop) when (stop is OperationCanceledException or SizeLimitException)
        {
            limit = Stopped(stage, stop);
        }

        if (field.Events is { AssumesDistinctInstants: true })
            assumptions.Add("Events with different triggers are taken not to fire at the same instant; if they do, one can overwrite what another moved.");
        return new FindResult(model, field.Symbols, options)
        {
            Laws = laws,
            Moieties = moieties,
            Degree = options.Degree ?? Math.Max(dimensions.Count, 1),
            Dimensions = dimensions.ConvertAll(dimension => (BigInteger)dimension),
            IndependentCount = independent,
            ExhaustiveUpTo = field.Unknowns.Count > 0 ? 0 : dimensions.Count,
            Proof = dimensions.Count == 0 ? NothingProved
                : field.Unknowns.Count > 0 ? $"Up to degree {dimensions.Count}, these generate the laws that hold whatever the unknown functions are; the actual rates may allow more."
                : "A rank modulo a prime bounds the number of laws from above, and the products of the listed laws reach that bound.",
            Assumptions = assumptions,
            Limit = limit,
        };
    }

    /// <summary>The sentence for <see cref="FindResult.Limit"/>.</summary>
    public static string Stopped(string stage, Exception stop) =>
        stop is SizeLimitException ? $"Stopped at {stage}: {stop.Message}." : $"Interrupted while {stage}.";

    private LinearLaws FindLinearLaws()
    {
        Announce("finding the linear laws");
        var linear = LinearLaws.Of(field, scalars);
        laws.AddRange(linear.Basis.ConvertAll(Verified));
        dimensions.Add(independent = laws.Count);
        return linear;
    }

    private void FindPolynomialLaws(Generators generators)
    {
        int degree = options.Degree ?? DefaultDegree;
        if (degree == 1)
            return;
        Announce($"searching degree {degree}");
        ReducedSqueeze? reduced = null;
        try
        {
            if (options.Degree is not null)
            {
                (reduced = ReducedSqueeze.Of(field, scalars, generators.Linear)).Foresee(degree);
                SqueezeUpTo(degree);
                return;
            }
        }
        catch (SizeLimitException) when (dimensions.Count == 1)
        {
            // The degree asked for is out of reach: settle those that come cheaply, and say so.
            SqueezeCheaply(degree - 1);
            stage = $"searching degree {degree}";
            throw;
        }

        SqueezeCheaply(degree);

        void SqueezeCheaply(int last) => Budget.TryWithin(DefaultSteps, () => SqueezeUpTo(last));

        Generators SqueezeUpTo(int last)
        {
            reduced ??= ReducedSqueeze.Of(field, scalars, generators.Linear);
            for (int next = dimensions.Count + 1; next <= last; next++)
            {
                Announce($"searching degree {next}");
                if (reduced.Dimension(generators, next) is not { } dimension)
                {
                    var full = FullSqueeze.Of(field, scalars, generators, next);
                    Accept(full.NewLaws, generators);
                    dimension = full.Dimension;
                }

                dimensions.Add(dimension);
            }

            return generators;
        }
    }

    private void Accept(List<Polynomial> found, Generators generators)
    {
        if (found.Count == 0)
            return;
        List<Law> verified = found.ConvertAll(Verified);
        independent = FunctionalRank.Of([.. laws.Select(law => law.Value), .. found], field);
        laws.AddRange(verified);
        foreach (Polynomial law in found.Where(law => !law.Has(static power => power.Exponent < 0)))
            generators.Add(law);
    }

    private Law Verified(Polynomial law) => field.Conserves(law)
        ? new(law, field.Symbols, Total(law)) { BrokenBy = field.Events?.Breaking(law) ?? [] }
        : throw new InvalidOperationException("A law failed its exact verification.");

    // A monomial law can have exponents in the millions, and then no total worth writing.
    private Rational? Total(Polynomial law) => law.Has(static power => Math.Abs(power.Exponent) > Limits.Exponent) ? null : field.Symbols.InitialValue(law);

    private void Announce(string next)
    {
        stage = next;
        progress?.Report(next);
        Budget.Cancellation.ThrowIfCancellationRequested();
    }
}
