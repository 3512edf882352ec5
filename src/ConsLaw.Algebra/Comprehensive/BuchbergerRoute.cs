using System.Collections.Immutable;
using ConsLaw.Algebra.Groebner;
using ConsLaw.Algebra.Real;

namespace ConsLaw.Algebra.Comprehensive;

/// <summary>
/// Buchberger's algorithm over the fractions of the parameters, computed without fractions. An element stays in the
/// specialised ideal wherever the contents that were divided out of it and of its ancestors do not vanish. Where the
/// final leading coefficients do not vanish either, all reductions to zero specialise, and the basis with them.
/// </summary>
internal sealed class BuchbergerRoute(ParametricRing ring, Constraints where)
{
    private readonly CriticalPairs pairs = new(ring.Table, isIdeal: true);
    private readonly List<Element> elements = [];

    // The elements with minimal leading terms, shortest first.
    private readonly List<Element> reducers = [];

    private bool HoldsConstant => reducers.Exists(element => Degree(element) == 0);

    public static GenericBasis Run(ParametricRing ring, List<PolynomialRow> generators, Constraints where) =>
        new BuchbergerRoute(ring, where).Complete(generators);

    private GenericBasis Complete(List<PolynomialRow> generators)
    {
        List<Element> pending = generators.ConvertAll(static row => new Element(row, []));
        while ((pending.Count > 0 || pairs.LeastSugar < int.MaxValue) && !HoldsConstant)
        {
            int sugar = pending.Aggregate(pairs.LeastSugar, (least, element) => Math.Min(least, Degree(element)));
            List<Element> batch =
            [
                .. pending.Where(element => Degree(element) == sugar),
                .. pairs.Take(sugar).Select(SPolynomial),
            ];
            pending.RemoveAll(element => Degree(element) == sugar);
            InsertAll(batch, sugar);
        }

        // With unsolved equations the coefficients may have zero divisors, so every multiplier of a reduction must be
        // non-zero.
        IEnumerable<Element> relied = where.Unsolved.Count > 0 ? elements : reducers;
        IEnumerable<Polynomial> conditions = relied.SelectMany(static element =>
            element.Divisors.Add(element.Row.Values[0])
        );
        IEnumerable<PolynomialRow> rows = reducers.Select(static element => element.Row);
        return new([.. rows.OrderByDescending(static row => row.Indices[0], ring.Table)], conditions);
    }

    // One at a time, each after reducing all the others again: the lowest, and then the one with the fewest conditions.
    private void InsertAll(List<Element> batch, int sugar)
    {
        while (true)
        {
            batch = [.. batch.Select(Reduce).Where(static element => !element.Row.IsZero)];
            if (batch.MinBy(Cost) is not { } next)
                return;
            batch.RemoveAll(element => ReferenceEquals(element, next));
            Insert(next, sugar);
        }
    }

    private (int, int, int, long) Cost(Element element)
    {
        Polynomial lead = element.Row.Values[0];
        int conditions = element.Divisors.Count + (IsPlainlyNonZero(lead) ? 0 : 1);
        return (Degree(element), conditions, lead.Count, element.Row.TermCount);
    }

    private int Degree(Element element) => ring.Table.Degree(element.Row.Indices[0]);

    private bool IsPlainlyNonZero(Polynomial value)
    {
        if (value.IsConstant)
            return true;
        if (where.IsPositive)
            return SignRules.HasOneSign(value);
        return value.Count == 1 && where.OpenFactors(value).Count == 0;
    }

    private void Insert(Element element, int sugar)
    {
        elements.Add(element);
        pairs.Add(element.Row.Indices[0], sugar);
        reducers.RemoveAll(other => ring.Divides(element.Row.Indices[0], other.Row.Indices[0]));
        long size = element.Row.TermCount;
        reducers.Insert(reducers.FindLastIndex(other => other.Row.TermCount <= size) + 1, element);
    }

    private Element SPolynomial(CriticalPair pair)
    {
        Element first = elements[pair.First];
        Element multiple = first with { Row = ring.Shift(first.Row, pair.Lcm) };
        return Eliminate(multiple, 0, elements[pair.Second]);
    }

    private Element Reduce(Element element)
    {
        for (int at = 0; at < element.Row.Count; )
        {
            int term = element.Row.Indices[at];
            Budget.Spend(20 + (reducers.Count * 5L));
            if (reducers.Find(reducer => ring.Divides(reducer.Row.Indices[0], term)) is not { } reducer)
            {
                at++;
                continue;
            }

            // Modulo unsolved equations, earlier terms can vanish too.
            element = Eliminate(element, at, reducer);
            if (where.Unsolved.Count > 0)
                at = 0;
        }

        return element;
    }

    private Element Eliminate(Element element, int position, Element reducer)
    {
        PolynomialRow multiple = ring.Shift(reducer.Row, element.Row.Indices[position]);
        PolynomialRow row = element.Row.Eliminate(position, multiple, 0, ring.Table);
        if (where.Unsolved.Count > 0)
            row = row.Reduce(where);
        if (row.IsZero)
            return new(row, []);
        Polynomial content = row.Content();
        ImmutableHashSet<Polynomial> divisors = reducer.Divisors.IsEmpty
            ? element.Divisors
            : element.Divisors.Union(reducer.Divisors);
        return new(
            row.DivideExactly(content),
            IsPlainlyNonZero(content) ? divisors : divisors.Add(content.PrimitivePart())
        );
    }

    private sealed record Element(PolynomialRow Row, ImmutableHashSet<Polynomial> Divisors);
}
