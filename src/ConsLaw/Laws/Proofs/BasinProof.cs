using ConsLaw.Models;

namespace ConsLaw.Laws.Proofs;

/// <summary>
/// A term that draws a field towards one level set of its laws H that are not linear, and vanishes on it: the kept
/// variables move at F − B·(H − c).
/// </summary>
/// <param name="Levels">The value c of each such law.</param>
/// <param name="Gains">The matrix B, with a row for each kept variable.</param>
internal sealed record Feedback(Rational[] Levels, Rational[][] Gains)
{
    public static Feedback None { get; } = new([], []);

    /// <summary>Null unless the sizes fit.</summary>
    public VectorField? Apply(LocalModel local, int[] kept)
    {
        if (Levels.Length != local.Others.Count || Gains.Length != (Levels.Length == 0 ? 0 : kept.Length))
            return null;
        if (Gains.Any(row => row.Length != Levels.Length))
            return null;

        FractionSum[] rates = [.. local.Field.Rates];
        FractionSum[] errors = [.. local.Others.Zip(Levels, (law, level) => law - new Polynomial(level))];
        for (int i = 0; i < Gains.Length; i++)
            rates[kept[i]] -= FractionSum.Sum(errors.Zip(Gains[i], (error, gain) => error * new Polynomial(gain)));
        return local.Field.WithRates(rates);
    }
}

/// <summary>
/// An equilibrium attracts or repels within its level set of the listed laws, so any law is a function of those near
/// it (Theorems 10 and 11).
/// </summary>
/// <param name="Anchor">The point near which the rates are taken.</param>
/// <param name="LawCount">How many of the listed laws the proof uses.</param>
/// <param name="Feedback">What isolates the equilibrium, where some of those laws are not linear.</param>
/// <param name="Attractor">The equilibrium of the field with that feedback.</param>
internal sealed record BasinProof(Rational[] Anchor, int LawCount, Feedback Feedback, AttractorProof Attractor)
    : DependenceProof(Anchor, LawCount)
{
    public override string Summary(RealRates rates)
    {
        // The model itself need not have that equilibrium.
        bool isOneFormula = rates.Free.Length == 0 && !rates.Functions.Any(Decisions.AreNeededBy);
        return isOneFormula
            ? Attractor.Summary
            : $"The rates are taken as they are near one state and time. {Attractor.Summary}";
    }

    public override Covered Check(LocalModel local)
    {
        int n = local.Field.Dimension;
        Rational[] parameters = Attractor.Equilibrium.Parameters;
        if (parameters.Length != Anchor.Length - n || ClassCoordinates.Of(local.Linear, n, parameters) is not { } kept)
            return Covered.Nothing;
        if (Feedback.Apply(local, kept.Kept) is not { } field || Attractor.Enclose(field, local.Linear) is not { } ball)
            return Covered.Nothing;
        if (!Attractor.HoldsIn(ball) || !VanishesAtRest(local, kept, ball.Box))
            return Covered.Nothing;

        bool HasSignOfAnchor(int symbol) => (Anchor[symbol].Sign * ball.Box[symbol]).IsPositive;
        bool isInside = Enumerable.Range(0, field.Symbols.Count).All(HasSignOfAnchor);
        return isInside ? Covered.AnalyticLaws : Covered.Polynomials;
    }

    /// <summary>Whether DH·B is invertible in the box. Then the feedback is zero at each equilibrium there.</summary>
    private bool VanishesAtRest(LocalModel local, ClassCoordinates coordinates, Interval[] box)
    {
        if (local.Others.Count == 0)
            return true;
        (Interval[] values, Interval[][] gradients) = local.Field.LinearisedIn(local.Others, box);
        (int Variable, Interval Slope)[][] directions = coordinates.DirectionsAs(Interval.Of);
        var product = new IntervalMatrix(local.Others.Count, EntryAt);
        return values.All(value => value.IsFinite) && product.InverseError(product.Middle.Inverse()) < 1;

        Interval EntryAt(int law, int column)
        {
            Interval sum = default;
            for (int i = 0; i < directions.Length; i++)
            {
                foreach ((int variable, Interval slope) in directions[i])
                    sum += gradients[law][variable] * slope * Interval.Of(Feedback.Gains[i][column]);
            }

            return sum;
        }
    }
}
