using ConsLaw.Models;

namespace ConsLaw.Laws.Proofs;

/// <summary>
/// At one state the system can move in every direction that the listed laws leave free (Theorem 9): in the only one,
/// or in several as the time and the missing rates vary.
/// </summary>
/// <param name="Anchor">The point near which the rates are taken.</param>
/// <param name="LawCount">How many of the listed laws the proof uses.</param>
internal sealed record DirectionsProof(Rational[] Anchor, int LawCount) : DependenceProof(Anchor, LawCount)
{
    public override string Summary(RealRates rates)
    {
        int variables = rates.Source.Dimension;
        if (LawCount >= variables - 1)
            return $"The laws leave at most one direction free, since there {(variables == 1 ? "is" : "are")} only {Wording.Count(variables, "variable")}.";
        string cause = rates.Free.Any(free => free.IsMissingRate) ? "the rates that are not given vary" : "time passes";
        return $"As {cause}, the system moves in every direction that the laws leave free.";
    }

    public override Covered Check(LocalModel local)
    {
        VectorField field = local.Field;
        Interval[] point = [.. Anchor.Select(Interval.Of)];
        int directions = Directions(field, point);

        // Linear laws were verified to be independent.
        int needed = field.Dimension - directions;
        bool areEnough =
            local.Linear.Count >= needed || IntervalRank.IndependentRows(local.Gradients(point), needed) is not null;
        return areEnough ? Covered.AnalyticLaws : Covered.Nothing;
    }

    /// <summary>A lower bound on the dimension spanned by the field at one state, over all values of the free inputs.</summary>
    private static int Directions(VectorField field, Interval[] point)
    {
        if (field.RealFunctions.Count == 0)
            return field.Dimension - Specialisation.FirstLucky(field.SymbolCount, at => Variations(field, at)).Nullity;
        Interval[] rates = field.ValuesIn(field.Rates, point);
        return rates.All(rate => rate.IsFinite) && rates.Any(rate => rate.ExcludesZero) ? 1 : 0;
    }

    // The vectors orthogonal to the field, and to its derivative by each free input, at a random point.
    private static ModularKernel Variations(VectorField field, Specialisation at)
    {
        var matrix = new ModularMatrix(at.Field);
        foreach (FractionSum rate in field.Rates)
        {
            matrix.Add(0, rate.Evaluate(at.Field, at.Point).Value);
            foreach (int free in rate.Symbols().Where(symbol => symbol >= field.Symbols.Count))
                matrix.Add(1 + free - field.Symbols.Count, rate.Derivative(free).Evaluate(at.Field, at.Point).Value);
            matrix.EndColumn();
        }

        return new(matrix);
    }
}
