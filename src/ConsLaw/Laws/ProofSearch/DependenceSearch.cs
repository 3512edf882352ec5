using ConsLaw.Algebra.Real;
using ConsLaw.Laws.Proofs;
using ConsLaw.Models;

namespace ConsLaw.Laws.ProofSearch;

/// <summary>
/// Looks for a proof that every law depends on those listed now. A proof is kept only once it has passed its check.
/// </summary>
internal sealed class DependenceSearch(RealRates rates)
{
    // One attempt in so many runs backwards in time, for an equilibrium that repels.
    private const int AttemptsPerReversal = 5;

    // So many anchors are tried for the directions, which depend on the piece.
    private const int DirectionAttempts = 8;

    private readonly Anchors anchors = new(rates);
    private int attempts;

    /// <summary>How many laws were listed when this search began.</summary>
    public int LawCount { get; } = rates.LawCount;

    public DependenceProof? Proof { get; private set; }

    public Covered Covered { get; private set; }

    /// <summary>Goes on until so many attempts have been made in all.</summary>
    public void TryUpTo(int last)
    {
        bool mayMoveEverywhere = LawCount + 1 + rates.Free.Length >= rates.Source.Dimension;
        if (!mayMoveEverywhere && !MayRestInside())
            return;
        while (attempts < last && Covered != Covered.AnalyticLaws)
        {
            int attempt = attempts++;
            Rational[] anchor = anchors.Next();
            if (rates.WithFirstLaws(anchor, LawCount) is not { } local)
                continue;
            if (mayMoveEverywhere && attempt < DirectionAttempts)
                Consider(new DirectionsProof(anchor, LawCount), local);
            double direction = attempts % AttemptsPerReversal == 0 ? -1 : 1;
            if (Covered != Covered.AnalyticLaws && Basin(local, anchor, direction) is { } basin)
                Consider(basin, local);
        }
    }

    // The feedback B = λ·M⁺, for the gradients M along the level set, moves each law at about the system's own pace λ.
    private static Feedback FeedbackAt(double[] point, LocalModel local, ReducedSystem system, double direction)
    {
        if (local.Others.Count == 0)
            return Feedback.None;
        (double[] levels, double[][] gradients) = local.Field.InDoubles(local.Others, point).Linearise(point);
        double[][] along = Array.ConvertAll(gradients, system.Along);
        var slopes = new RealMatrix(along.Length, system.Kept.Length, (law, i) => along[law][i]);
        RealMatrix inverse = slopes.Transpose * (slopes * slopes.Transpose).Inverse();
        double pace = direction * RealMatrix.Length(system.Linearise(point).Jacobian.Values) / system.Kept.Length;
        Rational[] GainsOf(int i) => [.. inverse[i].ToArray().Select(entry => Draws.Exactly(pace * entry))];
        return new([.. levels.Select(Draws.Exactly)], [.. Enumerable.Range(0, inverse.RowCount).Select(GainsOf)]);
    }

    // A variable that only ever grows, or only falls, rules out a positive equilibrium. One on the boundary still
    // serves the polynomial laws that are not linear.
    private bool MayRestInside()
    {
        VectorField field = rates.Source;
        if (
            rates.Findings.Generators.Nonlinear.Count > 0
            || Enumerable.Range(0, rates.InputCount).Any(rates.MayBeNegative)
        )
            return true;
        return !field.Rates.Any(IsDefinite);

        bool IsDefinite(FractionSum rate)
        {
            IEnumerable<Polynomial> divisors = rate.Fractions.SelectMany(f => f.Denominator.Factors, (_, f) => f.Base);
            IEnumerable<int> signs = rate.Fractions.SelectMany(f => f.Numerator, (_, term) => term.Coefficient.Sign);
            return signs.Distinct().Count() == 1
                && divisors.All(SignRules.IsDefinite)
                && field
                    .AllUnknowns.In([rate])
                    .All(unknown => unknown.Operation is Exponentiation or Builtin { Name: "exp" });
        }
    }

    private BasinProof? Basin(LocalModel local, Rational[] anchor, double direction)
    {
        // A dense matrix of this size is solved dozens of times.
        int n = local.Field.Dimension;
        Budget.Foresee(Math.Pow(n - local.Linear.Count, 3));
        Rational[] parameters = anchor[n..];
        if (ReducedSystem.Of(local.Field, local.Linear, parameters) is not { Kept.Length: > 0 } plain)
            return null;

        // The gains that lead to the equilibrium are those of the start. The proof needs those of the end.
        double[] point = [.. anchor.Select(value => value.ToDouble())];
        Feedback feedback = Feedback.None;
        ReducedSystem system = plain;
        for (int pass = local.Others.Count == 0 ? 1 : 0; pass < 2; pass++)
        {
            feedback = FeedbackAt(point, local, plain, direction);
            if (local.Others.Count > 0)
                system = ReducedSystem.Of(feedback.Apply(local, plain.Kept)!, local.Linear, parameters)!;
            if (!system.Settle(point, direction, Crossing.Slight))
                return null;
        }

        bool isInside = anchor.Take(n).Select((value, i) => value.Sign * point[i]).All(size => size > 0);
        if (!isInside && Covered == Covered.Polynomials)
            return null;
        return Site.At(system, point, point)?.AsAttractor() is { } attractor
            ? new(anchor, LawCount, feedback, attractor)
            : null;
    }

    private void Consider(DependenceProof candidate, LocalModel local)
    {
        Covered covered = candidate.Check(local);
        if (covered > Covered)
            (Proof, Covered) = (candidate, covered);
    }
}
