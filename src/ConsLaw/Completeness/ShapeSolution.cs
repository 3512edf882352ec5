using ConsLaw.Functions;
using ConsLaw.Laws.Elementary;
using ConsLaw.Models;
using Relation = ConsLaw.Algebra.LinearAlgebra.SparseVector<ConsLaw.Algebra.Polynomials.RationalFunction>;

namespace ConsLaw.Completeness;

/// <summary>The values for which a <see cref="LawShape"/> is conserved, at generic parameters.</summary>
/// <param name="Values">Each unknown in the parameters and the free unknowns, which stand for themselves.</param>
/// <param name="Laws">The formula with the free unknowns at 0, and the part of each of those, unless constant.</param>
internal sealed record ShapeSolution(OrderedDictionary<string, string> Values, List<string> Laws)
{
    /// <summary>Null if no values give a law that is not constant.</summary>
    public static ShapeSolution? Of(LawShape shape, VectorField field)
    {
        // The columns are the derivatives of each F_j, and last that of F₀.
        int last = shape.Unknowns.Length;
        Expression PartOf(int unknown) => shape.LinearPartAt(other => new Number(other == unknown ? 1 : 0));
        Expression[] parts = [.. Enumerable.Range(0, last).Select(PartOf), shape.At(_ => new Number(0))];
        (GeneratorRing ring, List<Relation> relations) = RelationsAmongDerivatives(parts, field);
        SortedDictionary<int, Relation> basis = ByLastEntry(relations);
        if (!basis.Remove(last, out Relation? particular))
            return null;

        List<Expression> laws =
        [
            shape.At(unknown => Formula(particular[unknown])),
            .. basis.Values.Select(direction => shape.LinearPartAt(unknown => Formula(direction[unknown]))),
        ];
        laws.RemoveAll(law => IsConstant(new(field, law)));
        if (laws.Count == 0)
            return null;

        FormulaPrinter printer = new PolynomialText(shape.Symbols).Printer;
        var values = new OrderedDictionary<string, string>();
        foreach ((int index, string name) in shape.Unknowns.Index())
            values.Add(name, printer.Write(General(index)));
        return new(values, laws.ConvertAll(law => printer.Write(law)));

        Expression General(int unknown) =>
            Folded.Sum([
                Formula(particular[unknown]),
                .. basis.Select(free =>
                    Folded.Product([Formula(free.Value[unknown]), new Reference(shape.Unknowns[free.Key])])
                ),
            ]);

        Expression Formula(RationalFunction value) =>
            value.IsZero
                ? new Number(0)
                : Folded.Quotient(ring.Formulas.Collected(value.Numerator), ring.Formulas.Collected(value.Denominator));
    }

    private static bool IsConstant(FormulaTest test) => test.Gradient.Values.All(test.Ring.IsZero);

    private static (GeneratorRing, List<Relation>) RelationsAmongDerivatives(Expression[] parts, VectorField field)
    {
        // The test of each part refuses what has no derivative.
        int[] variables = [.. parts.SelectMany(part => new FormulaTest(field, part).Inputs).Distinct()];
        IEnumerable<FractionSum> rates = variables.Where(i => i < field.Dimension).Select(i => field.Rates[i]);
        var expander = new SymbolExpander(field.Symbols, field.AllUnknowns);
        FractionSum[] written = Array.ConvertAll(parts, part => expander.Evaluate(part, ""));
        var differential = new DifferentialField(field, [.. written, .. rates]);
        GeneratorRing ring = differential.Ring;
        FractionSum[] derivatives = Array.ConvertAll(written, part =>
            differential.Derivative(ring.Gradient(differential.Rewrite(part)))
        );
        return (ring, new ExactRelations(ring, LevelSet.Whole(ring)).Among(derivatives).Last());
    }

    /// <summary>The reduced echelon form in which each relation's last entry is its pivot, and is 1.</summary>
    private static SortedDictionary<int, Relation> ByLastEntry(List<Relation> relations)
    {
        var basis = new SortedDictionary<int, Relation>();
        foreach (Relation relation in relations)
        {
            Relation rest = basis.Aggregate(relation, (vector, known) => Without(vector, known.Key, known.Value));
            int pivot = rest.Indices[^1];
            rest *= (RationalFunction)(Rational)1 / rest[pivot];
            foreach (int earlier in basis.Keys.ToArray())
                basis[earlier] = Without(basis[earlier], pivot, rest);
            basis[pivot] = rest;
        }

        return basis;

        static Relation Without(Relation vector, int pivot, Relation unit) =>
            vector[pivot].IsZero ? vector : vector.AddMultiple(-vector[pivot], unit);
    }
}
