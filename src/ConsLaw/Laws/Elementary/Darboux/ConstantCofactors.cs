using ConsLaw.Functions;
using Pair = (
    ConsLaw.Algebra.LinearAlgebra.SparseVector<ConsLaw.Algebra.Numbers.Residue> Function,
    ConsLaw.Algebra.LinearAlgebra.SparseVector<ConsLaw.Algebra.Numbers.Residue> Derivative
);

namespace ConsLaw.Laws.Elementary.Darboux;

/// <summary>
/// Polynomials with F·D = λ·D for a constant λ, such as a pool that relaxes exponentially. They are the eigenvectors of
/// F on the largest space of polynomials of a degree that F maps into itself.
/// </summary>
internal sealed class ConstantCofactors
{
    private const int DefaultDegree = 4;

    // The most monomials, at degree 1 and at higher ones, and the largest invariant space that is diagonalised.
    private const int MostLinear = 100;
    private const int MostHigher = 40;
    private const int MostEigenvalues = 40;

    private readonly DifferentialField field;
    private readonly Part[] atoms;
    private readonly Sampler sampler;
    private readonly DarbouxLifting lifting;
    private readonly List<ModularPolynomial> found = [];
    private Monomial[] monomials = [];

    private ConstantCofactors(DifferentialField field, Part[] atoms, Sampler sampler, DarbouxLifting lifting) =>
        (this.field, this.atoms, this.sampler, this.lifting) = (field, atoms, sampler, lifting);

    /// <summary>For each degree that is affordable, the polynomials that are not multiples of earlier ones.</summary>
    public static IEnumerable<IEnumerable<Polynomial>> Rounds(
        DifferentialField field,
        IEnumerable<Part> catalogue,
        Sampler sampler,
        DarbouxLifting lifting,
        int? degree,
        bool withTime
    )
    {
        Part[] all = new Ansatz(catalogue, sampler.Level, 1, withTime).Parts;
        Part[] atoms =
        [
            .. all.Where(part => part.Value?.AsPolynomial is not null && part.Formula is not Models.Reciprocal),
        ];

        // The time adds something only to a field that holds it.
        if (
            withTime
            && !Enumerable
                .Range(0, field.Source.Dimension)
                .Any(i => field.Ring.DependenceOf(field.RateOf(i)).HasFlag(Dependence.Time))
        )
            return [];
        var search = new ConstantCofactors(field, atoms, sampler, lifting);
        bool IsAffordable(int next) =>
            Integer.Binomial(atoms.Length + next, next) <= (next == 1 ? MostLinear : MostHigher);
        return Enumerable
            .Range(1, Math.Min(degree ?? DefaultDegree, DefaultDegree))
            .TakeWhile(IsAffordable)
            .Select(search.OfDegree);
    }

    private static SparseVector<Residue> Combine(
        SparseVector<Residue> weights,
        Func<int, SparseVector<Residue>> vectorAt
    ) =>
        weights.Entries.Aggregate(SparseVector<Residue>.Zero, (sum, weight) =>
            sum.AddMultiple(weight.Value, vectorAt(weight.Index))
        );

    private IEnumerable<Polynomial> OfDegree(int degree)
    {
        List<Pair> space = InvariantSpace(degree);
        if (space.Count > MostEigenvalues)
            yield break;
        foreach (Residue eigenvalue in Eigenvalues(space).Where(value => !value.IsZero))
        {
            IEnumerable<SparseVector<Residue>> vectors = Relations(
                    space.Select(pair => pair.Derivative.AddMultiple(-eigenvalue, pair.Function))
                )
                .Select(weights => Combine(weights, i => space[i].Function));
            foreach (SparseVector<Residue> vector in Simplest(vectors))
            {
                var image = ModularPolynomial.FromTerms(
                    vector.Entries.Select(entry => new Term<Residue>(entry.Value, monomials[entry.Index]))
                );
                if (
                    found.Exists(earlier => image.TryDivide(earlier, out _))
                    || lifting.Lift([.. image.Select(Exact)], new(eigenvalue)) is not { } darboux
                )
                    continue;
                found.Add(image);
                yield return darboux;
            }
        }
    }

    // The basis in which each vector has a highest monomial of its own, lowest first.
    private IEnumerable<SparseVector<Residue>> Simplest(IEnumerable<SparseVector<Residue>> vectors)
    {
        int Mirror(int index) => monomials.Length - 1 - index;
        List<SparseVector<Residue>> basis = new Echelon<Residue>(
            vectors.Select(vector => vector.Reindex(Mirror))
        ).ReducedBasis();
        return Enumerable.Reverse(basis).Select(vector => vector.Reindex(Mirror));
    }

    private DarbouxTerm Exact(Term<Residue> term)
    {
        FractionSum value = FractionSum.Product([
            .. term.Monomial.Powers.ToArray().Select(power => atoms[power.Symbol].Value!.Pow(power.Exponent)),
        ]);
        return new(value.AsPolynomial!, field.Derivative(field.Ring.Gradient(value)), term.Coefficient);
    }

    // A basis, each with its derivative, in the coordinates of the monomials.
    private List<Pair> InvariantSpace(int degree)
    {
        monomials = [default, .. Ansatz.Monomials(atoms.Length, degree)];
        if (atoms.Any(atom => atom.Variable is null))
        {
            HashSet<int> dependent =
            [
                .. sampler.Relations(atoms, monomials, []).Select(relation => relation.Indices[^1]),
            ];
            monomials = [.. monomials.Where((_, index) => !dependent.Contains(index))];
        }

        int count = monomials.Length;
        List<Pair> space =
        [
            .. from relation in sampler.Relations(atoms, monomials, monomials)
            select (relation.Reindex(index => index - count), -relation.Reindex(index => index < count ? index : -1)),
        ];
        while (true)
        {
            var span = new Echelon<Residue>(space.Select(pair => pair.Function));
            List<SparseVector<Residue>> staying = Relations(space.Select(pair => span.Reduce(pair.Derivative)));
            if (staying.Count == space.Count)
                return space;
            List<Pair> before = space;
            space = staying.ConvertAll(weights =>
                (Combine(weights, i => before[i].Function), Combine(weights, i => before[i].Derivative))
            );
        }
    }

    // The roots of the minimal polynomial of a random member.
    private List<Residue> Eigenvalues(List<Pair> space)
    {
        int count = monomials.Length;
        var graph = new Echelon<Residue>(
            space.Select(pair => pair.Function.AddMultiple(-sampler.Field.One, pair.Derivative.Reindex(i => i + count)))
        );
        var random = new SeededRandom((ulong)space.Count);
        var weights = SparseVector<Residue>.From(space.Select((_, i) => (i, sampler.Field.RandomUnit(random))));
        List<SparseVector<Residue>> iterates = [Combine(weights, i => space[i].Function)];
        while (iterates.Count <= space.Count)
            iterates.Add(graph.Reduce(iterates[^1]).Reindex(index => index - count));

        IEnumerable<DensePolynomial> annihilators = Relations(iterates)
            .Select(relation => new DensePolynomial(
                sampler.Field,
                [.. iterates.Select((_, power) => relation[power].Value)]
            ));
        return ModularFactors.Roots(annihilators.Aggregate(DensePolynomial.Gcd), sampler.Field, random);
    }

    private List<SparseVector<Residue>> Relations(IEnumerable<SparseVector<Residue>> vectors) =>
        new ModularKernel(ModularMatrix.Of(vectors, sampler.Field, static value => value)).Basis();
}
