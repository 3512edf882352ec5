using ConsLaw.Algebra.Real;

namespace ConsLaw.Completeness;

/// <summary>The SMT-LIB scripts about a <see cref="RankQuestion"/>.</summary>
/// <param name="question">The question on the open orthant.</param>
/// <param name="withBoundary">Whether variables may be zero too.</param>
internal sealed class SolverScripts(RankQuestion question, bool withBoundary)
{
    /// <summary>Whether the steady states were written to their end, for any of the scripts.</summary>
    public bool HasWrittenSteadyStates { get; private set; }

    /// <summary>Satisfiable exactly if some steady state lacks the rank.</summary>
    public string RankDrops()
    {
        SmtProblem problem = SteadyStates();

        // There is a vector, with some entry 1, that the matrix sends to zero. Its entries follow all other symbols.
        int first = question.Symbols.Count;
        foreach (IEnumerable<Cell> line in Lines())
        {
            var product = FractionSum.Sum(line.Select(cell => cell.Entry * Symbol(first + cell.Column)));
            problem.Assert(Numerator(product), "=");
        }

        IEnumerable<Polynomial> entries = Enumerable.Range(first, question.RequiredRank).Select(Symbol);
        problem.AssertAny([.. entries.Select(entry => entry - new Polynomial(1))], "=");
        return Write(
            problem,
            $"sat: at some steady state {question.Subject} has a rank below {question.RequiredRank}. unsat: at none."
        );
    }

    /// <summary>Satisfiable exactly if there is a steady state.</summary>
    public string SteadyStateExists() => Write(SteadyStates(), "sat: there is a steady state.");

    /// <summary>Satisfiable exactly if one of the factors of a minor vanishes for some positive values.</summary>
    public string MinorVanishes(List<Polynomial> factors)
    {
        var problem = new SmtProblem();
        foreach (int symbol in factors.SelectMany(factor => factor.Symbols()).Distinct().Order())
            problem.Assert(Symbol(symbol), ">");
        problem.AssertAny(factors.ConvertAll(WithoutMonomialFactor), "=");
        return Write(problem, "unsat: a maximal minor never vanishes.");
    }

    private static Polynomial Symbol(int number) => new(1, Monomial.Of(number));

    private static Polynomial Numerator(FractionSum function) =>
        RationalFunction.Of(function.Combine().Numerator).Numerator;

    private static Polynomial WithoutMonomialFactor(Polynomial polynomial) =>
        polynomial * polynomial.MonomialContent().Pow(-1);

    /// <summary>The rows of the matrix for completeness, and those of its transpose for independence.</summary>
    private IEnumerable<IEnumerable<Cell>> Lines()
    {
        if (question.IsCompleteness)
            return question.Rows().Where(row => row.Length > 0);
        return question
            .Rows()
            .SelectMany((row, index) => row.Select(cell => (cell.Column, Transposed: cell with { Column = index })))
            .GroupBy(entry => entry.Column, entry => entry.Transposed);
    }

    private SmtProblem SteadyStates()
    {
        var problem = new SmtProblem();
        FractionSum[] functions = [.. question.Rates, .. question.Laws.Select(law => (FractionSum)law)];
        Fraction[] fractions = [.. functions.SelectMany(function => function.Fractions)];

        // The point is in the domain.
        HashSet<int> divisors = [.. fractions.SelectMany(fraction => fraction.Numerator.DividingSymbols())];
        IEnumerable<int> used = functions.SelectMany(function => function.Symbols()).Concat(question.OtherSymbols);
        foreach (int symbol in used.Union(Enumerable.Range(0, question.Dimension)).Order())
        {
            bool mayBeZero = withBoundary && symbol < question.Dimension && !divisors.Contains(symbol);
            problem.Assert(Symbol(symbol), mayBeZero ? ">=" : ">");
        }

        // It is no pole.
        IEnumerable<Polynomial> denominators = fractions
            .SelectMany(fraction => fraction.Denominator.Factors)
            .Select(factor => factor.Base);
        foreach (Polynomial denominator in denominators.Distinct())
            problem.Assert(denominator, "distinct");

        // It is at rest.
        foreach (Polynomial rate in question.Rates.Select(Numerator).Where(rate => !rate.IsZero))
            problem.Assert(withBoundary ? rate : WithoutMonomialFactor(rate), "=");
        HasWrittenSteadyStates = true;
        return problem;
    }

    private string Write(SmtProblem problem, string meaning) => problem.ToScript([meaning], NameOf);

    private string NameOf(int symbol) => symbol < question.Symbols.Count ? question.Symbols[symbol].Name : "auxiliary";
}
