using ConsLaw.Functions;
using ConsLaw.Laws.Elementary.Darboux;
using ConsLaw.Models;

namespace ConsLaw.Laws.Elementary;

/// <summary>
/// The search for laws that are not polynomials. Once the divisors are known, such a law is a linear relation among
/// the derivatives of the terms of an <see cref="Ansatz"/>. Each stage is tried modulo a prime first, so that the usual
/// model, which has no such law, pays little. Sizes alone decide which stages run.
/// </summary>
internal sealed class OtherLawSearch
{
    private const int DefaultDegree = 4;

    // The most terms of an ansatz: at degree 1; at higher degrees; and there for a field with few terms.
    private const int MostLinearTerms = 500;
    private const int MostTerms = 120;
    private const int MostTermsIfSmall = 750;
    private const int SmallFieldTerms = 40;

    private readonly DifferentialField field;
    private readonly FindOptions options;
    private readonly OtherFindings findings;
    private readonly LevelSet level;
    private readonly Specialisation at;
    private readonly Sampler sampler;
    private readonly Catalogue catalogue;
    private readonly GradientSpan span;
    private readonly Harvest harvest;
    private readonly int mostTerms;
    private Sampler? wholeSpace;
    private bool withTime;

    private OtherLawSearch(
        DifferentialField field,
        LevelSet level,
        OtherFindings findings,
        FindOptions options,
        Specialisation at
    )
    {
        (this.field, this.level, this.findings, this.options, this.at) = (field, level, findings, options, at);
        sampler = new(field, level, at);
        catalogue = new(field, sampler);
        span = new(field.Ring, at.Field, sampler.Point(0));
        harvest = new(field, at, span, findings.Offer);
        mostTerms = field.Source.Rates.Sum(rate => rate.TermCount) <= SmallFieldTerms ? MostTermsIfSmall : MostTerms;
    }

    // The gradients are orthogonal to the field, which with the time has one more dimension.
    private bool IsComplete => span.Rank >= this.field.Source.Dimension - (withTime ? 0 : 1);

    /// <param name="field">The field.</param>
    /// <param name="known">Its polynomial and monomial laws, in the field's symbols.</param>
    /// <param name="findings">Takes the laws.</param>
    /// <param name="options">The degree, and whether laws may hold the time.</param>
    public static void Run(
        DifferentialField field,
        IReadOnlyList<Polynomial> known,
        OtherFindings findings,
        FindOptions options
    )
    {
        int dimension = field.Source.Dimension;
        IEnumerable<Polynomial> linear = known.Where(law =>
            law.DegreeBelow(dimension) == 1 && !law.DividingSymbols().Any()
        );
        Dictionary<int, int> uses = Uses(field);
        var level = new LevelSet(field.Ring, linear, uses.GetValueOrDefault);
        Specialisation.FirstLucky(level.SymbolCount, at =>
        {
            findings.Clear();
            var search = new OtherLawSearch(field, level, findings, options, at);
            search.Run(known);
            return search;
        });
    }

    // In how many rates and arguments of functions each variable occurs.
    private static Dictionary<int, int> Uses(DifferentialField field)
    {
        IEnumerable<FractionSum> rates = Enumerable.Range(0, field.Source.Dimension).Select(field.RateOf);
        IEnumerable<FractionSum> arguments = field.Ring.Generators.Select(generator => generator.Argument);
        return new(rates.Concat(arguments).SelectMany(function => function.Symbols()).CountBy(symbol => symbol));
    }

    private void Run(IReadOnlyList<Polynomial> known)
    {
        // Backwards, the laws of a cascade do not fill the echelon form.
        foreach (Polynomial law in known.Reverse())
            span.Add((FractionSum)law);
        SearchAllDegrees();
        withTime = options.TimeDependent;
        if (withTime)
            SearchAllDegrees();

        // A law that holds a parameter is not missed where none is wanted.
        findings.HasMissed = harvest.HasMissed && !options.Unconditional;
        findings.IsComplete = span.Rank - findings.TimeLaws.Count >= field.Source.Dimension - 1;
    }

    // An energy is plainest as a polynomial in the model's functions, and a rational law as a product of divisors.
    private void SearchAllDegrees()
    {
        Search(1);
        bool hasFunctions = field.Written.Count > 0;
        if (hasFunctions)
            SearchHigherDegrees();
        if (SeekDivisors() || !hasFunctions)
            SearchHigherDegrees();
    }

    private void SearchHigherDegrees()
    {
        for (int degree = 2; degree <= Math.Min(options.Degree ?? DefaultDegree, DefaultDegree); degree++)
            Search(degree);
    }

    // Whether any was new.
    private bool SeekDivisors()
    {
        if (IsComplete)
            return false;
        int before = catalogue.Parts.Count;
        var lifting = new DarbouxLifting(field.Ring, level, at);
        IEnumerable<IEnumerable<Polynomial>> rounds = ConstantCofactors.Rounds(
            field,
            catalogue.Parts,
            sampler,
            lifting,
            options.Degree,
            withTime
        );
        if (!withTime && Orbits.Of(field, level, at) is { } orbits)
            rounds = rounds.Concat(new InvariantCurves(orbits, lifting, at).Rounds(options.Degree));

        foreach (IEnumerable<Polynomial> round in rounds.TakeWhile(_ => !IsComplete))
        {
            bool isNew = false;
            Budget.TryWithin(Effort.OtherLaws.DarbouxRound, () =>
            {
                foreach (Polynomial darboux in round)
                    isNew |= catalogue.AddFactors(level.Release(darboux));
            });
            if (isNew)
                Search(1);
        }

        return catalogue.Parts.Count > before;
    }

    // All that a model too large to sample is searched for.
    private void SearchLogarithmsOfVariables()
    {
        bool IsWanted(Part part) =>
            part.Variable is not null
            || part.Formula
                is Builtin { Name: "time" }
                    or Builtin { Name: "ln", Operands: [Reference or Negation { Operand: Reference }] };
        var ansatz = new Ansatz(catalogue.Parts.Where(IsWanted), level, 1, withTime);
        if (ansatz.IsNew)
            findings.IsCutShort |= !Budget.TryWithin(Effort.OtherLaws.Termwise, () =>
                harvest.TakeTermwise(ansatz, level)
            );
    }

    private void Search(int degree)
    {
        var ansatz = new Ansatz(catalogue.Parts, level, degree, withTime);
        int most = degree == 1 ? Math.Max(MostLinearTerms, mostTerms) : mostTerms;
        if (IsComplete || !ansatz.IsNew)
            return;
        if (ansatz.Size > most)
        {
            if (degree == 1)
                SearchLogarithmsOfVariables();
            return;
        }

        List<SparseVector<Residue>> relations = sampler.Relations(ansatz.Parts, ansatz.Terms);
        if (!withTime)
            findings.Degree = Math.Max(findings.Degree, degree);
        if (!harvest.IsPromising(ansatz, relations))
            return;

        // A law that needs no total has its simplest form in all the variables.
        var whole = LevelSet.Whole(field.Ring);
        var inAll = new Ansatz(catalogue.Parts, whole, degree, withTime);
        if (level.Images.Count > 0 && inAll.Size <= most)
        {
            wholeSpace ??= new(field, whole, at);
            harvest.Take(inAll, wholeSpace.Relations(inAll.Parts, inAll.Terms), whole);
        }

        harvest.Take(ansatz, relations, level);
    }
}
