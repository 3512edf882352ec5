using ConsLaw.Laws;

namespace ConsLaw.Syzygies;

/// <summary>
/// The syzygies of a system, whole or degree by degree. At each degree the nullity of the rates' multiples
/// modulo a prime bounds the dimension from above, and the multiples of verified generators from below.
/// What has been found is true at every moment, so that a limit can end the work anywhere.
/// </summary>
internal sealed class SyzygySearch
{
    private readonly Stages stages;
    private readonly WholeModule module;

    // The generators that are not constant, as syzygies of the independent rates.
    private readonly List<Polynomial[]> generators = [];
    private List<Polynomial[]>? whole;
    private bool hasGlanced;

    public SyzygySearch(PolynomialSystem system, Stages stages)
    {
        System = system;
        this.stages = stages;
        module = new(system);
        Found = system.Linear.Basis.ConvertAll(law => system.Verified(Curl.Gradient(law, system.Variables)));
    }

    public PolynomialSystem System { get; }

    /// <summary>The constant syzygies come first.</summary>
    public List<Syzygy> Found { get; }

    /// <summary>The dimension up to each settled degree, from 0.</summary>
    public List<Integer> Dimensions { get; } = [];

    /// <summary>
    /// Finds generators up to a degree, or of all degrees. Says whether they are all, if that is cheap to decide.
    /// </summary>
    public bool? Run(int? degree)
    {
        if (degree is not { } last)
        {
            FindAll();
            return true;
        }

        while (Dimensions.Count <= last)
        {
            stages.Announce($"finding the syzygies of degree {Dimensions.Count}");
            SettleNext();
        }

        return AreAll(last);
    }

    /// <summary>Completes the generators of the first degree that is not settled.</summary>
    public void SettleNext() =>
        Specialisation.FirstLucky(System.Field.SymbolCount, at => Settle(Dimensions.Count, at) ? this : null);

    /// <summary>
    /// Completes the generators up to a degree, given all lower ones. False means that the specialisation is unlucky.
    /// </summary>
    public bool Settle(int degree, Specialisation at)
    {
        var space = new SyzygySpace(System.Variables, System.Rates.Length, degree);
        if (degree > 0)
            Glance();
        foreach (Polynomial[] generator in generators)
            space.Add(generator.Image(at, System.Scalars), generator.DegreeBelow(System.Variables), always: true);

        IEnumerable<Polynomial[]> candidates = (whole ?? [])
            .Concat(module.Trivial(degree))
            .Where(candidate => candidate.DegreeBelow(System.Variables) == degree);
        foreach (Polynomial[] candidate in candidates.SimplestFirst(System.Variables))
            AcceptIfNew(candidate, space, at);

        // Each syzygy is congruent to just one that avoids the known leading terms.
        int[] columns = [.. Enumerable.Range(0, space.ColumnCount).Where(column => !space.IsLead(column))];
        var kernel = new ModularKernel(Multiples(columns.Select(column => space[column]), at));
        int bound = space.Basis.Count + kernel.Nullity;
        foreach (SparseVector<Residue> image in kernel.Basis().OrderBy(image => image.Count))
        {
            foreach (Polynomial[] syzygy in Lift(image, index => space[columns[index]], at))
                AcceptIfNew(syzygy, space, at);
        }

        if (space.Basis.Count != bound)
            return false;
        if (Dimensions.Count == degree)
        {
            // Each constant syzygy adds its multiple by every monomial.
            Integer monomials = Integer.Binomial((long)System.Variables + degree, degree);
            Dimensions.Add(bound + (System.Linear.Basis.Count * monomials));
        }

        return true;
    }

    /// <summary>All syzygies of the field up to a settled degree; null if the specialisation loses some.</summary>
    public SyzygySpace? Space(int degree, Specialisation at)
    {
        var space = new SyzygySpace(System.Variables, System.Variables, degree);
        foreach (Syzygy syzygy in Found)
            space.Add(syzygy.Vector.Image(at, System.Scalars), syzygy.Degree, always: true);
        return space.Basis.Count == Dimensions[degree] ? space : null;
    }

    // A trivial syzygy has just two entries, so their places name it.
    private static (int First, int Last) Ends(Polynomial[] vector) =>
        (Array.FindIndex(vector, entry => !entry.IsZero), Array.FindLastIndex(vector, entry => !entry.IsZero));

    /// <summary>
    /// Whether the generators up to this degree give the whole module; null if that is too much work.
    /// </summary>
    private bool? AreAll(int degree)
    {
        // Over Q(k), the module has rank one less than the number of rates.
        if (System.Scalars == Scalars.ParametersOf(System.Field.Symbols) && generators.Count < System.Rates.Length - 1)
            return false;

        Glance();
        if (whole is null)
            return null;
        List<Polynomial[]> higher = whole.FindAll(generator => generator.DegreeBelow(System.Variables) > degree);
        if (higher.Count == 0)
            return true;

        bool? spans = null;
        Budget.TryWithin(Effort.Syzygies.Glance, () =>
        {
            spans = module.Spans(generators, higher);
        });
        return spans;
    }

    private void FindAll()
    {
        // The trivial syzygies make a partial answer, and most of them stay.
        stages.Announce("finding the trivial syzygies");
        int constant = Found.Count;
        var verified = new Dictionary<(int First, int Last), Embedded>();
        foreach (Polynomial[] trivial in module.Trivial())
        {
            Syzygy syzygy = System.Embed(trivial);
            verified[Ends(trivial)] = new(trivial, syzygy);
            Found.Add(syzygy);
        }

        stages.Announce("computing a Gröbner basis");
        List<Polynomial[]> all = module.Generators();
        stages.Announce("verifying the generators");
        List<Syzygy> embedded = all.ConvertAll(EmbedOnce);
        Found.RemoveRange(constant, Found.Count - constant);
        Found.AddRange(embedded);

        Syzygy EmbedOnce(Polynomial[] generator)
        {
            if (verified.TryGetValue(Ends(generator), out Embedded known) && known.Entries.SequenceEqual(generator))
                return known.Syzygy;
            return System.Embed(generator);
        }
    }

    private void Glance()
    {
        if (!hasGlanced)
            whole = Budget.TryWithin(Effort.Syzygies.Glance, module.Generators);
        hasGlanced = true;
    }

    /// <summary>Makes a syzygy a generator if it extends the space, which then takes in its multiples.</summary>
    private void AcceptIfNew(Polynomial[] syzygy, SyzygySpace space, Specialisation at)
    {
        bool isNew = space.Add(syzygy.Image(at, System.Scalars), syzygy.DegreeBelow(System.Variables));
        if (!isNew)
            return;
        Found.Add(System.Embed(syzygy));
        generators.Add(syzygy);
    }

    // A column for each multiple of a rate, and a row for each monomial.
    private ModularMatrix Multiples(IEnumerable<(Monomial Factor, int Rate)> columns, Specialisation at)
    {
        ModularPolynomial[] rates = System.Rates.Image(at, System.Scalars);
        var rows = new MonomialTable();
        var matrix = new ModularMatrix(at.Field);
        foreach ((Monomial factor, int rate) in columns)
        {
            ulong hash = factor.Hash;
            foreach ((Residue coefficient, Monomial monomial) in rates[rate])
                matrix.Add(rows.Intern(monomial, factor, hash + monomial.Hash), coefficient.Value);
            matrix.EndColumn();
        }

        return matrix;
    }

    private IEnumerable<Polynomial[]> Lift(
        SparseVector<Residue> image,
        Func<int, (Monomial Factor, int Rate)> termAt,
        Specialisation at
    )
    {
        return Lifting.Relations(image, MultipleAt, System.Scalars, at).Select(ToVector);

        FractionSum MultipleAt(int index) => System.Rates[termAt(index).Rate] * termAt(index).Factor;

        Polynomial[] ToVector(SparseVector<RationalFunction> relation)
        {
            ILookup<int, Term<RationalFunction>> termsByRate = relation.Entries.ToLookup(
                entry => termAt(entry.Index).Rate,
                entry => new Term<RationalFunction>(entry.Value, termAt(entry.Index).Factor)
            );
            var vector = new Polynomial<RationalFunction>[System.Rates.Length];
            for (int rate = 0; rate < vector.Length; rate++)
                vector[rate] = Polynomial<RationalFunction>.FromTerms(termsByRate[rate]);
            return vector.Cleared();
        }
    }

    /// <summary>A syzygy of the independent rates, and the verified one of the field that it gives.</summary>
    private readonly record struct Embedded(Polynomial[] Entries, Syzygy Syzygy);
}
