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

    public static GenericBasis Run(ParametricRing ring, List<PolynomialRow> generators, Constraints where) =>
        new BuchbergerRoute(ring, where).Complete(generators);

    private GenericBasis Complete(List<PolynomialRow> generators)
    {
        List<Element> pending = generators.ConvertAll(static row => new Element(row, []));
        while (
            (pending.Count > 0 || pairs.LeastSugar < int.MaxValue) && !reducers.Exists(element => Degree(element) == 0)
        )
        {
            int sugar = pending.Aggregate(pairs.LeastSugar, (least, element) => Math.Min(least, Degree(element)));
            List<Element> batch =
            [
                .. pending.Where(element => Degree(element) == sugar),
                .. pairs.Take(sugar).Select(SPolynomial),
            ];
            pending.RemoveAll(element => Degree(element) == sugar);
            while ((batch = [.. batch.Select(Reduce).Where(static element => !element.Row.IsZero)]).Count > 0)
            {
                Element next = batch.MinBy(element =>
                    (
                        Degree(element),
                        element.Divisors.Count + (IsPlainlyNonZero(element.Row.Values[0]) ? 0 : 1),
                        element.Row.Values[0].Count,
                        element.Row.TermCount
                    )
                )!;
                batch.RemoveAll(element => ReferenceEquals(element, next));
                Insert(next, sugar);
            }
        }

        // With unsolved equations the coefficients may have zero divisors, so every multiplier of a reduction must be
        // non-zero.
        IEnumerable<Element> relied = where.Unsolved.Count > 0 ? elements : reducers;
        return new(
            [
                .. reducers
                    .Select(static element => element.Row)
                    .OrderByDescending(static row => row.Indices[0], ring.Table),
            ],
            relied.SelectMany(static element => element.Divisors.Add(element.Row.Values[0]))
        );
    }

    private int Degree(Element element) => ring.Table.Degree(element.Row.Indices[0]);

    private bool IsPlainlyNonZero(Polynomial value) =>
        value.IsConstant
        || (where.IsPositive ? SignRules.HasOneSign(value) : value.Count == 1 && where.OpenFactors(value).Count == 0);

    private void Insert(Element element, int sugar)
    {
        elements.Add(element);
        pairs.Add(element.Row.Indices[0], sugar);
        reducers.RemoveAll(other => ring.Divides(element.Row.Indices[0], other.Row.Indices[0]));
        long size = element.Row.TermCount;
        reducers.Insert(reducers.FindLastIndex(other => other.Row.TermCount <= size) + 1, element);
    }

    private Element SPolynomial(CriticalPair pair) =>
        Eliminate(
            elements[pair.First] with
            {
                Row = ring.Shift(elements[pair.First].Row, pair.Lcm),
            },
            0,
            elements[pair.Second]
        );

    private Element Reduce(Element element)
    {
        for (int at = 0; at < element.Row.Count; )
        {
            int term = element.Row.Indices[at];
            Budget.Spend(20 + (reducers.Count * 5L));
            if (reducers.Find(reducer => ring.Divides(reducer.Row.Indices[0], term)) is { } reducer)
                (element, at) = (Eliminate(element, at, reducer), where.Unsolved.Count > 0 ? 0 : at);
            else
                at++;
        }

        return element;
    }

    private Element Eliminate(Element element, int position, Element reducer)
    {
        PolynomialRow row = element.Row.Eliminate(
            position,
            ring.Shift(reducer.Row, element.Row.Indices[position]),
            0,
            ring.Table
        );
        if ((row = where.Unsolved.Count > 0 ? row.Reduce(where) : row).IsZero)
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
