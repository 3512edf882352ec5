using ConsLaw.Algebra.Real;
using ConsLaw.Models;

namespace ConsLaw.Reduction;

/// <summary>
/// Solves each law for one variable. Without a user's choice it takes a species that is in few laws and starts
/// large: the free form of a moiety, whose value then suffers least from the subtraction.
/// </summary>
internal sealed class Eliminator(Model model, VectorField field, IReadOnlySet<int> keep, IReadOnlySet<int> eliminate)
{
    private readonly HashSet<string> assigned =
    [
        .. model.Events.SelectMany(change => change.Assignments).Select(assignment => assignment.Target.Name),
    ];

    public List<Total> Totals { get; } = [];

    public List<EliminatedVariable> Solutions { get; } = [];

    /// <summary>The laws that eliminate nothing, each with a clause on why.</summary>
    public List<(Total Total, string Reason)> Unused { get; } = [];

    /// <summary>Divisors in the parameters that must not vanish.</summary>
    public List<Polynomial> Divisors { get; } = [];

    /// <summary>Whether the choice of variables to keep is what left a linear law unused.</summary>
    public bool IsBlocked { get; private set; }

    public void Solve(IReadOnlyList<Total> totals)
    {
        SolveLinear([.. totals.Where(total => total.Law.Kind == LawKind.Linear)]);

        // A root cannot be put into the other laws, so those that need one come last.
        List<Total> nonlinear = [.. totals.Where(total => total.Law.Kind != LawKind.Linear)];
        nonlinear.RemoveAll(total => TrySolve(total, withRoot: false));
        nonlinear.RemoveAll(total => TrySolve(total, withRoot: true));
        Unused.AddRange(
            nonlinear.Select(total =>
                (
                    total,
                    Equation(total) is { } equation && !equation.Has(power => power.Symbol < field.Dimension)
                        ? "it follows from the others"
                        : "no variable that is left can be solved for on the whole positive orthant"
                )
            )
        );
    }

    private static RationalFunction Symbol(int number) => RationalFunction.Of(new Polynomial(1, Monomial.Of(number)));

    private static RationalFunction Substitute(Polynomial polynomial, Func<int, RationalFunction?> image) =>
        polynomial.Aggregate(default(RationalFunction), (sum, term) =>
            sum
            + term.Monomial.Powers.ToArray()
                .Aggregate((RationalFunction)term.Coefficient, (product, power) =>
                    product.TimesPower(image(power.Symbol) ?? Symbol(power.Symbol), power.Exponent)
                )
        );

    // A solution must not divide by zero at the model's values. Other variables are tried first, and then fewer laws.
    private void SolveLinear(List<Total> totals)
    {
        (HashSet<int> avoided, List<Total> dropped) = ([], []);
        while (true)
        {
            GaussJordan(totals, avoided);
            EliminatedVariable[] undefined =
            [
                .. Solutions.Where(solution =>
                    field.Symbols.InitialValue(solution.Value.Denominator) is { IsZero: true }
                ),
            ];
            if (undefined.Length == 0)
                break;
            bool isStuck = undefined.All(solution => avoided.Contains(solution.Variable));
            avoided.UnionWith(undefined.Select(solution => solution.Variable));
            if (isStuck)
            {
                // Laws without parameters give numbers as divisors, so one with parameters takes part.
                dropped.Add(
                    totals.FindLast(total =>
                        total.Law.IsParametric
                        && undefined.Any(solution => solution.Value.Numerator.DegreeIn(total.Symbol) > 0)
                    )!
                );
                totals.Remove(dropped[^1]);
                avoided.Clear();
            }
        }

        Unused.AddRange(dropped.Select(total => (total, "solving it divides by zero at the model's parameter values")));
        Divisors.AddRange(
            Solutions
                .Select(solution => solution.Value.Denominator)
                .Where(divisor => !SignRules.IsDefinite(divisor))
                .Distinct()
        );
    }

    // On the rows law − total, with the variables in the order of preference. It replaces an earlier attempt.
    private void GaussJordan(List<Total> totals, HashSet<int> avoided)
    {
        Totals.Clear();
        Solutions.Clear();
        Unused.Clear();
        IsBlocked = false;
        int n = field.Dimension;
        Dictionary<int, int> uses = totals
            .SelectMany(total => total.Law.Value.Symbols())
            .CountBy(symbol => symbol)
            .ToDictionary();
        int[] order =
        [
            .. Enumerable
                .Range(0, n)
                .OrderBy(variable =>
                    keep.Contains(variable) ? 3
                    : avoided.Contains(variable) ? 2
                    : eliminate.Contains(variable) ? 0
                    : 1
                )
                .ThenBy(variable => field.Symbols[variable].Quantity.Rate is not null)
                .ThenBy(variable => uses.GetValueOrDefault(variable) > 1)
                .ThenByDescending(variable => field.Symbols[variable].Value ?? 0),
        ];
        int[] position = new int[n];
        for (int i = 0; i < n; i++)
            position[order[i]] = i;
        var span = new Echelon<RationalFunction>();
        foreach (Total total in totals)
        {
            List<(Monomial Monomial, Polynomial Coefficient)> terms = total.Law.Value.Collect(symbol => symbol < n);
            SparseVector<RationalFunction> row = span.Reduce(
                SparseVector<RationalFunction>.From(
                    terms
                        .Select(term =>
                            (
                                term.Monomial.IsOne ? n : position[term.Monomial.Powers[0].Symbol],
                                RationalFunction.Of(term.Coefficient)
                            )
                        )
                        .Append((n + 1 + total.Symbol, -RationalFunction.One))
                )
            );
            if (row.Indices[0] >= n - keep.Count)
            {
                IsBlocked |= row.Indices[0] < n;
                Unused.Add((total, "it follows from the others"));
                continue;
            }

            span.Add(row);
            Totals.Add(total);
        }

        foreach (SparseVector<RationalFunction> row in span.ReducedBasis())
        {
            RationalFunction value = -row
                .Entries.Skip(1)
                .Aggregate(default(RationalFunction), (sum, entry) =>
                    sum
                    + (
                        entry.Index == n
                            ? entry.Value
                            : entry.Value * Symbol(entry.Index < n ? order[entry.Index] : entry.Index - n - 1)
                    )
                );
            Solutions.Add(new(order[row.Indices[0]], value));
        }
    }

    // The numerator of law − total in the variables that are left; null if the law holds one that a root gives.
    private Polynomial? Equation(Total total)
    {
        RationalFunction function = RationalFunction.Of(total.Law.Value) - Symbol(total.Symbol);
        foreach (
            EliminatedVariable solution in Solutions.Where(solution =>
                function.Numerator.DegreeIn(solution.Variable) + function.Denominator.DegreeIn(solution.Variable) > 0
            )
        )
        {
            if (solution.Root > 1)
                return null;
            RationalFunction? Image(int symbol) => symbol == solution.Variable ? solution.Value : null;
            function = Substitute(function.Numerator, Image) / Substitute(function.Denominator, Image);
        }

        return function.Numerator;
    }

    // The equation must be A·x^m + B = 0, with A of one sign once the totals in it are written out.
    private bool TrySolve(Total total, bool withRoot)
    {
        if (Equation(total) is not { } equation)
            return false;
        Total[] known = [.. Totals, total];
        var options = new List<(EliminatedVariable Solution, Polynomial Lead)>();
        foreach (int variable in equation.Symbols().Where(symbol => symbol < field.Dimension && !keep.Contains(symbol)))
        {
            if (
                equation.Collect(symbol => symbol == variable) is not [var (power, lead), ({ IsOne: true }, var rest)]
                || (power.Degree > 1 && !(withRoot && StaysPositive(variable)))
            )
                continue;
            RationalFunction divisor = Substitute(lead, symbol =>
                Array.Find(known, other => other.Symbol == symbol) is { } match
                    ? RationalFunction.Of(match.Law.Value)
                    : null
            );
            if (
                SignRules.IsDefinite(divisor.Numerator)
                && field.Symbols.InitialValue(divisor.Numerator) is not { IsZero: true }
                && (eliminate.Contains(variable) || !divisor.Numerator.Symbols().Any(HasUnknownSign))
            )
            {
                options.Add(
                    (new(variable, -RationalFunction.Of(rest) / RationalFunction.Of(lead), power.Degree), lead)
                );
            }
        }

        if (options.Count == 0)
            return false;
        Solutions.Add(
            options
                .MinBy(option =>
                    (
                        !eliminate.Contains(option.Solution.Variable),
                        option.Solution.Root,
                        option.Lead.DegreeBelow(field.Dimension),
                        option.Lead.Count
                    )
                )
                .Solution
        );
        Totals.Add(total);
        return true;
    }

    // A root is the right one only while the variable is positive. A user who asks for it vouches for that.
    private bool StaysPositive(int variable) =>
        eliminate.Contains(variable)
        || (
            field.Symbols[variable].Value is not { Sign: <= 0 }
            && !HasUnknownSign(variable)
            && field
                .Rates[variable]
                .Fractions.All(fraction => fraction.Numerator.All(term => term.Monomial[variable] > 0))
        );

    // A symbol without a value counts as positive, but not one that an event sets, or whose value is given and not rational.
    private bool HasUnknownSign(int symbol) =>
        field.Symbols[symbol] is { Value: null, Quantity.Initial: not null }
        || assigned.Contains(field.Symbols[symbol].Name);
}
