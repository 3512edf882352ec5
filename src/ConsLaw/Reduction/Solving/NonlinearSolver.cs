using ConsLaw.Models;
using ConsLaw.Simulation;

namespace ConsLaw.Reduction.Solving;

/// <summary>
/// Solves a nonlinear law for a variable x where it reads A·x^m + B = 0, and x^m = −B/A is proved to determine x along
/// the whole solution. That needs A ≠ 0 and, for a root, the sign of x. Both follow if B is never 0.
/// </summary>
internal sealed class NonlinearSolver(
    VectorField field,
    Wishes wishes,
    SolutionSigns signs,
    TypicalValues typical,
    Elimination result
)
{
    // How much a solution may magnify the errors of the other variables: before another is preferred, and at all.
    private const double AcceptableCondition = 1e3;
    private const double WorstCondition = 1e5;

    private readonly Dictionary<Total, string> obstacles = [];

    public void Solve(List<Total> totals)
    {
        // A root cannot be put into the other laws, so those that need one come last.
        totals.RemoveAll(total => TrySolve(total, withRoot: false));
        totals.RemoveAll(total => TrySolve(total, withRoot: true));
        foreach (Total total in totals)
        {
            bool follows = Equation(total) is { } equation && !equation.Has(power => power.Symbol < field.Dimension);
            result.Unused.Add((total, follows ? Elimination.Redundant : obstacles[total]));
        }
    }

    private static RationalFunction Symbol(int number) => RationalFunction.Of(new Polynomial(1, Monomial.Of(number)));

    private bool TrySolve(Total total, bool withRoot)
    {
        if (total.Law.Value.DividingSymbols().Where(symbol => !signs.Of(symbol).IsStrict()).ToArray() is [var pole, ..])
            return Refuse($"it divides by {field.NameOf(pole)}, which is not shown to stay away from 0");

        List<Option> options = Equation(total) is { } equation ? Options(equation, [.. result.Totals, total]) : [];
        options.RemoveAll(option => option.Solution.Root > 1 && !withRoot);
        if (options.MinBy(Drawbacks) is not { } best)
            return Refuse("no variable that is left can be solved for along the whole solution");
        if (best.Condition > WorstCondition && !wishes.Eliminate.Contains(best.Solution.Variable))
            return Refuse("at the model's values, the errors of the others would swamp any variable it is solved for");

        // A wish for a variable that needs a root is met in the next round.
        if (!withRoot && !wishes.Eliminate.Contains(best.Solution.Variable) && MeetsWishWithRoot(total))
            return Refuse(Elimination.Redundant);

        result.Solutions.Add(best.Solution);
        result.Totals.Add(total);
        if (best.Solution.Root > 1 || !best.Lead.IsConstant)
            result.DependOnSigns.Add(best.Solution.Variable);
        return true;

        bool Refuse(string obstacle)
        {
            obstacles[total] = obstacle;
            return false;
        }
    }

    private bool MeetsWishWithRoot(Total total) =>
        wishes.Eliminate.Count > 0
        && Options(Equation(total)!, [.. result.Totals, total])
            .Exists(option => wishes.Eliminate.Contains(option.Solution.Variable));

    private (bool, double, bool, int, int, int) Drawbacks(Option option) =>
        (
            !wishes.Eliminate.Contains(option.Solution.Variable),
            Math.Max(option.Condition, AcceptableCondition),
            wishes.Watched.Contains(option.Solution.Variable),
            option.Solution.Root,
            option.Lead.DegreeBelow(field.Dimension),
            option.Lead.Count
        );

    // The numerator of law − total in the variables that are left; null if the law holds one that a root gives.
    private Polynomial? Equation(Total total)
    {
        RationalFunction function = RationalFunction.Of(total.Law.Value) - Symbol(total.Symbol);
        foreach (EliminatedVariable solution in result.Solutions)
        {
            if (function.Numerator.DegreeIn(solution.Variable) + function.Denominator.DegreeIn(solution.Variable) == 0)
                continue;
            if (solution.Root > 1)
                return null;
            RationalFunction? Image(int symbol) => symbol == solution.Variable ? solution.Value : null;
            function = function.Numerator.SubstituteFractions(Image) / function.Denominator.SubstituteFractions(Image);
        }

        return function.Numerator;
    }

    private List<Option> Options(Polynomial equation, Total[] known)
    {
        var options = new List<Option>();
        foreach (int variable in equation.Symbols().Where(i => i < field.Dimension && !wishes.Keep.Contains(i)))
        {
            if (equation.Collect(symbol => symbol == variable) is not [var (power, lead), ({ IsOne: true }, var rest)])
                continue;
            if (Solution(variable, power.Degree, lead, rest, known) is { } solution)
                options.Add(new(solution, lead, Condition(equation, variable, known)));
        }

        return options;
    }

    // Of lead·x^degree + rest = 0.
    private EliminatedVariable? Solution(int variable, int degree, Polynomial lead, Polynomial rest, Total[] known)
    {
        bool isNeverZero = IsNeverZero(rest, known);
        if (!isNeverZero && !IsNeverZero(lead, known))
            return null;
        RationalFunction power = -RationalFunction.Of(rest) / RationalFunction.Of(lead);
        if (degree == 1)
            return new(variable, power);

        // Where x reaches 0 its root is not Lipschitz, and the reduced model could have other solutions.
        return (isNeverZero ? signs.AtStart(variable) : signs.Of(variable)) switch
        {
            Signs.Positive => new(variable, power, degree),
            Signs.Negative => new(variable, degree % 2 == 0 ? power : -power, degree, IsNegative: true),
            _ => null,
        };
    }

    // By the signs of the totals or, since T − y may be plainly positive as x, with the totals written out.
    private bool IsNeverZero(Polynomial polynomial, Total[] known)
    {
        Law? LawOf(int symbol) => Array.Find(known, total => total.Symbol == symbol)?.Law;
        Signs SignsOf(int symbol) =>
            LawOf(symbol) switch
            {
                null => signs.Of(symbol),
                { IsExact: true, TotalValue: { } value } => SignArithmetic.Of(value),
                var law => SignArithmetic.Of(law.Value, signs.Of),
            };
        if (SignArithmetic.Of(polynomial, SignsOf).IsStrict())
            return true;

        RationalFunction? Image(int symbol) => LawOf(symbol) is { } law ? RationalFunction.Of(law.Value) : null;
        Polynomial written = polynomial.SubstituteFractions(Image).Numerator;
        bool isConstant = !written.Has(power => power.Symbol < field.Dimension || signs.Jumps(power.Symbol));
        return SignArithmetic.Of(written, signs.Of).IsStrict()
            || (isConstant && field.Symbols.InitialValue(written) is { IsZero: false });
    }

    // The most by which x, relative to its size, magnifies the errors that a simulation leaves in the other variables.
    private double Condition(Polynomial equation, int variable, Total[] known)
    {
        if (typical.Trajectory.Count == 0)
            return 1;

        Sample[] samples = [.. typical.Trajectory.Select(sample => WithTotals(sample, known))];
        double smallest = Simulator.NegligibleSize(samples[0].Values.Take(field.Dimension));
        double Error(Sample sample, int other) =>
            Math.Abs(sample.ValueOf(equation.Derivative(other))) * (Math.Abs(sample.Values[other]) + smallest);
        int[] others = [.. equation.Symbols().Where(other => other < field.Dimension && other != variable)];
        double Magnification(Sample sample)
        {
            double error = others.Sum(other => Error(sample, other));
            double slope = Math.Abs(sample.ValueOf(equation.Derivative(variable)));
            return error == 0 ? 0 : error / (slope * typical.SizeOf(variable));
        }

        return samples.Select(Magnification).Max(value => double.IsNaN(value) ? double.PositiveInfinity : value);
    }

    private static Sample WithTotals(Sample sample, Total[] totals)
    {
        double[] values = new double[totals.Max(total => total.Symbol) + 1];
        sample.Values.CopyTo(values, 0);
        foreach (Total total in totals)
            values[total.Symbol] = sample.ValueOf(total.Law.Value);
        return sample with { Values = values };
    }

    private sealed record Option(EliminatedVariable Solution, Polynomial Lead, double Condition);
}
