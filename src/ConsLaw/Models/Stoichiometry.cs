using Entries = System.Collections.Generic.List<(int Variable, ConsLaw.Algebra.Numbers.Rational Coefficient)>;

namespace ConsLaw.Models;

/// <summary>The algorithms Smatrix and CompareAndSplitCoefficients of Desoeuvres et al. (arXiv 2212.14881).</summary>
internal static class Stoichiometry
{
    private const long StepsPerTerm = 100;
    private const long StepsPerQuotient = 20;

    /// <summary>
    /// Smatrix: a reaction for each distinct monomial in the variables and parameters. Where a monomial has no
    /// parameter, the rate constants are hidden in its coefficients, and <see cref="CompareAndSplit"/> finds them.
    /// </summary>
    /// <exception cref="ModelException">A rate has a sum that holds a variable in its denominator.</exception>
    public static List<NetworkReaction> Of(VectorField field)
    {
        SymbolTable symbols = field.Symbols;
        var reactions = new List<NetworkReaction>();
        var columns = Columns(field)
            .OrderByDescending(pair => pair.Key.Monomial.SplitAt(field.Dimension).Below)
            .ThenByDescending(pair => pair.Key.Monomial)
            .ThenBy(
                pair => pair.Key.Divisor is { } sum ? PolynomialText.Plain(sum, symbols) : "",
                StringComparer.Ordinal
            );
        foreach (((Monomial monomial, Polynomial? divisor), Entries column) in columns)
        {
            bool isNumeric = divisor is null && monomial.SplitAt(field.Dimension).Others.IsOne;
            List<(Rational, Entries)> parts = isNumeric ? CompareAndSplit(column) : [(Gcd(column, start: 1), column)];
            foreach ((Rational constant, Entries entries) in parts)
            {
                var changes = entries.Select(entry => (entry.Variable, (entry.Coefficient / constant).Numerator));
                reactions.Add(new(symbols, new(constant, monomial), divisor, [.. changes]));
            }
        }

        return reactions;
    }

    private static Dictionary<(Monomial Monomial, Polynomial? Divisor), Entries> Columns(VectorField field)
    {
        var columns = new Dictionary<(Monomial, Polynomial?), Entries>();
        for (int variable = 0; variable < field.Dimension; variable++)
        {
            foreach (
                (Polynomial numerator, Denominator denominator) in WithConstantDenominators(field, variable).Fractions
            )
            {
                Budget.Spend(StepsPerTerm * numerator.Count);
                Polynomial? divisor = denominator.IsOne ? null : denominator.Expand();
                foreach ((Rational coefficient, Monomial monomial) in numerator)
                {
                    if (!columns.TryGetValue((monomial, divisor), out Entries? column))
                        columns[(monomial, divisor)] = column = [];

                    // One divisor can come from two denominators, factored in different ways.
                    Rational sum = coefficient;
                    if (column is [.., var last] && last.Variable == variable)
                    {
                        sum += last.Coefficient;
                        column.RemoveAt(column.Count - 1);
                    }

                    if (!sum.IsZero)
                        column.Add((variable, sum));
                    else if (column.Count == 0)
                        columns.Remove((monomial, divisor));
                }
            }
        }

        return columns;
    }

    private static FractionSum WithConstantDenominators(VectorField field, int variable)
    {
        FractionSum rate = field.Rates[variable];
        if (!DividesByVariables(rate))
            return rate;
        if (
            Budget.TryWithin(Effort.Formulas.CancelForNetwork, InLowestTerms) is { } cancelled
            && !DividesByVariables(cancelled)
        )
            return cancelled;
        Quantity quantity = field.Symbols[variable].Quantity;
        throw new ModelException(
            quantity.Place,
            $"the rate of '{quantity.Name}' divides by a sum that holds a variable, so it is not a sum of monomial rates",
            "Write that step as mass-action steps, or use 'find', which takes rational rates"
        );

        bool DividesByVariables(FractionSum sum) =>
            sum.Fractions.Any(fraction =>
                fraction.Denominator.Factors.Any(factor => factor.Base.Has(power => power.Symbol < field.Dimension))
            );

        FractionSum InLowestTerms()
        {
            RationalFunction value = rate.ToRationalFunction();
            return value.Numerator * ((FractionSum)value.Denominator).Inverse();
        }
    }

    /// <summary>
    /// The finest partition of a column in which a coefficient and its integer multiples share a part, each part
    /// with its greatest common divisor as the constant, ascending. It depends only on the set of coefficients.
    /// </summary>
    private static List<(Rational Constant, Entries Entries)> CompareAndSplit(Entries column)
    {
        Rational[] sizes = [.. column.Select(entry => entry.Coefficient.Abs).Distinct().Order()];
        var parts = new DisjointSets(sizes.Length);
        for (int larger = 1; larger < sizes.Length; larger++)
        {
            Budget.Spend(StepsPerQuotient * larger);
            for (int smaller = 0; smaller < larger; smaller++)
            {
                if ((sizes[larger] / sizes[smaller]).IsInteger)
                    parts.Merge(larger, smaller);
            }
        }

        return
        [
            .. column
                .GroupBy(entry => parts.Find(Array.BinarySearch(sizes, entry.Coefficient.Abs)))
                .Select(part => (Constant: Gcd(part, start: 0), Entries: part.ToList()))
                .OrderBy(part => part.Constant)
                .ThenBy(part => part.Entries[0].Variable),
        ];
    }

    // Starting from 1 gives the greatest 1/n that makes every entry an integer, so integer columns stay as they are.
    private static Rational Gcd(IEnumerable<(int Variable, Rational Coefficient)> entries, Rational start) =>
        entries.Aggregate(start, (divisor, entry) => Rational.Gcd(divisor, entry.Coefficient));
}
