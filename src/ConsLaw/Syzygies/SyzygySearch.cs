using ConsLaw.Laws;

namespace ConsLaw.Syzygies;

/// <summary>
/// The syzygies of a system, whole or degree by degree. At each degree the nullity of the rates' multiples
/// modulo a prime bounds the dimension from above, and the multiples of verified generators from below.
/// What has been found is true at every moment, so that a limit can end the work anywhere.
/// </summary>
internal sealed class SyzygySearch
{
    /// <summary>What a search up to a degree may spend on the whole module, whose generators tend to be the shortest.</summary>
    private const long StepsForAGlance = 20_000_000;

    private readonly Stages stages;
    private readonly WholeModule module;

    // The generators that are not constant, as syzygies of the independent rates.
    private readonly List<Polynomial[]> generators = [];
    private List<Polynomial[]>? whole;
    private bool hasGlanced;

    public SyzygySearch(PolynomialSystem system, Stages stages)
    {
        (System, this.stages, module) = (system, stages, new(system));
        Found = system.Linear.Basis.ConvertAll(law => system.Verified(Curl.Gradient(law, system.Variables)));
    }

    public PolynomialSystem System { get; }

    /// <summary>The constant syzygies come first.</summary>
    public List<Syzygy> Found { get; }

    /// <summary>The dimension up to each settled degree, from 0.</summary>
    public List<Integer> Dimensions { get; } = [];

    /// <summary>Finds generators up to a degree, or of all degrees. Says whether they are all, if that is cheap to decide.</summary>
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
            Specialisation.FirstLucky(System.Field.SymbolCount, at => Settle(Dimensions.Count, at) ? this : null);
        }

        // Over Q(k), the module has rank one less than the number of rates.
        if (System.Scalars == Scalars.ParametersOf(System.Field.Symbols) && generators.Count < System.Rates.Length - 1)
            return false;
        Glance();
        return whole?.FindAll(generator => generator.DegreeBelow(System.Variables) > last) switch
        {
            null => null,
            [] => true,
            var higher => Budget.TryWithin(StepsForAGlance, () => new[] { module.Spans(generators, higher) })?[0],
        };
    }

    /// <summary>Completes the generators up to a degree, given all lower ones. False means that the specialisation is unlucky.</summary>
    public bool Settle(int degree, Specialisation at)
    {
        var space = new SyzygySpace(System.Variables, System.Rates.Length, degree);
        if (degree > 0)
            Glance();
        bool Add(Polynomial[] syzygy, bool always = false) =>
            space.Add(syzygy.Image(at, System.Scalars), syzygy.DegreeBelow(System.Variables), always);
        generators.ForEach(generator => Add(generator, always: true));
        IEnumerable<Polynomial[]> candidates = (whole ?? [])
            .Concat(module.Trivial(degree))
            .Where(candidate => candidate.DegreeBelow(System.Variables) == degree);
        foreach (
            Polynomial[] candidate in candidates.SimplestFirst(System.Variables).Where(candidate => Add(candidate))
        )
            Accept(candidate);

        // Each syzygy is congruent to just one that avoids the known leading terms.
        int[] columns = [.. Enumerable.Range(0, space.ColumnCount).Where(column => !space.IsLead(column))];
        var kernel = new ModularKernel(Multiples(columns.Select(column => space[column]), at));
        int bound = space.Basis.Count + kernel.Nullity;
        foreach (
            SparseVector<Residue> image in kernel.Nullity == 0
                ? []
                : kernel.Basis().OrderBy(image => image.Count).ToArray()
        )
        {
            foreach (
                Polynomial[] syzygy in Lift(image, index => space[columns[index]], at).Where(syzygy => Add(syzygy))
            )
                Accept(syzygy);
        }

        if (space.Basis.Count == bound && Dimensions.Count == degree)
            Dimensions.Add(
                bound + (System.Linear.Basis.Count * Integer.Binomial((long)System.Variables + degree, degree))
            );
        return space.Basis.Count == bound;
    }

    /// <summary>All syzygies of the field up to a settled degree; null if the specialisation loses some.</summary>
    public SyzygySpace? Space(int degree, Specialisation at)
    {
        var space = new SyzygySpace(System.Variables, System.Variables, degree);
        Found.ForEach(syzygy => space.Add(syzygy.Vector.Image(at, System.Scalars), syzygy.Degree, always: true));
        return space.Basis.Count == Dimensions[degree] ? space : null;
    }

    private void FindAll()
    {
        // The trivial syzygies make a partial answer, and most of them stay.
        stages.Announce("finding the trivial syzygies");
        int constant = Found.Count;
        var verified = new Dictionary<(int, int), (Polynomial[] Entries, Syzygy Syzygy)>();
        static (int, int) Ends(Polynomial[] vector) =>
            (Array.FindIndex(vector, entry => !entry.IsZero), Array.FindLastIndex(vector, entry => !entry.IsZero));
        foreach (Polynomial[] trivial in module.Trivial())
            Found.Add((verified[Ends(trivial)] = (trivial, System.Embed(trivial))).Syzygy);
        stages.Announce("computing a Gröbner basis");
        List<Polynomial[]> all = module.Generators();
        stages.Announce("verifying the generators");
        List<Syzygy> embedded = all.ConvertAll(generator =>
            verified.TryGetValue(Ends(generator), out (Polynomial[] Entries, Syzygy Syzygy) known)
            && known.Entries.SequenceEqual(generator)
                ? known.Syzygy
                : System.Embed(generator)
        );
        Found.RemoveRange(constant, Found.Count - constant);
        Found.AddRange(embedded);
    }

    private void Glance()
    {
        whole ??= hasGlanced ? null : Budget.TryWithin(StepsForAGlance, module.Generators);
        hasGlanced = true;
    }

    private void Accept(Polynomial[] syzygy)
    {
        Found.Add(System.Embed(syzygy));
        generators.Add(syzygy);
    }

    // A column for each multiple of a rate, and a row for each monomial.
    private ModularMatrix Multiples(IEnumerable<(Monomial Factor, int Rate)> columns, Specialisation at)
    {
        (ModularPolynomial[] rates, var rows, var matrix) = (
            System.Rates.Image(at, System.Scalars),
            new MonomialTable(),
            new ModularMatrix(at.Field)
        );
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
    ) =>
        Lifting
            .Relations(image, index => System.Rates[termAt(index).Rate] * termAt(index).Factor, System.Scalars, at)
            .Select(relation =>
            {
                ILookup<int, Term<RationalFunction>> entries = relation.Entries.ToLookup(
                    entry => termAt(entry.Index).Rate,
                    entry => new Term<RationalFunction>(entry.Value, termAt(entry.Index).Factor)
                );
                return System
                    .Rates.Select((_, rate) => Polynomial<RationalFunction>.FromTerms(entries[rate]))
                    .ToArray()
                    .Cleared();
            });
}
