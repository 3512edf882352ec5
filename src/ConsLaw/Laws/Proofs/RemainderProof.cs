using ConsLaw.Laws.Linear;
using ConsLaw.Models;

namespace ConsLaw.Laws.Proofs;

/// <summary>
/// Time scales settle some of the directions, and another proof settles the smaller system that is left once the fast
/// reactions have run out (Theorem 6, second part).
/// </summary>
/// <param name="Fast">The time scales, with a zero after each direction.</param>
/// <param name="Rest">The proof for what is left.</param>
internal sealed record RemainderProof(TimeScaleProof Fast, Proof Rest) : Proof
{
    public override string Summary =>
        "With the rates on separate time scales, a law must be constant along one fast reaction after another. "
        + $"For the system that is left: {char.ToLowerInvariant(Rest.Summary[0])}{Rest.Summary[1..]}";

    /// <summary>
    /// The next order of the field on Z, modulo W, with its linear laws; null unless those are the zeros and as many
    /// more as the field has. The zeros stay in it as variables that do not move.
    /// </summary>
    public static (VectorField Field, List<Polynomial> Laws)? Of(TimeScaleProof fast, VectorField field, int lawCount)
    {
        if (field.RealFunctions.Count > 0)
            return null;
        if (fast.Follow(field, fast.Changes.Length) is not { NextOrder: { } order } descent)
            return null;

        // Z is a complement of W.
        int[] zeros = descent.Span.Pivots;
        if (!Array.TrueForAll(zeros, pivot => descent.IsZero[pivot]))
            return null;

        // W was worked out at the values of the parameters in the faster terms. The others stay symbols.
        int n = field.Dimension;
        long OrderOf(Monomial monomial) => fast.OrderOf(monomial.SplitAt(n).Others, n);
        HashSet<int> inFaster =
        [
            .. field.Rates.SelectMany(rate => Part(rate, term => OrderOf(term) < order).Symbols()),
        ];
        FractionSum[] onZ =
        [
            .. field.Rates.Select(rate => Part(rate, term => OrderOf(term) == order).Substitute(ValueOf)),
        ];

        FractionSum[] rates = [.. onZ];
        foreach ((int zero, SparseVector<Rational> direction) in zeros.Zip(descent.Span.Rows))
        {
            FractionSum along = onZ[zero];
            foreach ((int variable, Rational slope) in direction.Entries)
                rates[variable] -= along * new Polynomial(slope);
        }

        VectorField rest = field.WithRates(rates);
        int expected = lawCount + zeros.Length;
        if (LocalProof.LinearBound(rest, new(n, rest.InputCount), expected) != expected)
            return null;
        List<Polynomial> laws = LinearLaws.Spanning(rest);
        return laws.Count == expected && laws.TrueForAll(rest.Conserves) ? (rest, laws) : null;

        Polynomial? ValueOf(int symbol)
        {
            if (symbol < n)
                return descent.IsZero[symbol] ? Polynomial.Zero : null;
            return inFaster.Contains(symbol) ? new Polynomial(fast.Values[symbol - n]) : null;
        }
    }

    public override int Check(VectorField field, IReadOnlyList<Polynomial> laws) =>
        Of(Fast, field, laws.Count) is var (rest, restLaws) ? Rest.Check(rest, restLaws) : 0;

    private static FractionSum Part(FractionSum rate, Func<Monomial, bool> isKept) =>
        FractionSum.Sum(
            rate.Fractions.Select(part => FractionSum.Of(part.Numerator.Restrict(isKept), part.Denominator))
        );
}
