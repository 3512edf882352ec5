using System.Diagnostics;
using ConsLaw.Algebra.Real;

namespace ConsLaw.Completeness;

/// <summary>Puts to an SMT solver what the built-in rules leave. Its "unsat" is trusted, and its solutions are verified.</summary>
internal sealed class SolverRoute(CheckOptions options)
{
    // Clearing many denominators can swell a question beyond what any solver could read.
    private const long WritingSteps = 400_000_000;

    private readonly Stopwatch clock = new();
    private readonly SmtSolver? solver = options.Solver switch
    {
        null => SmtSolver.Find("z3") ?? SmtSolver.Find("cvc5"),
        CheckOptions.NoSolver => null,
        var program => SmtSolver.Find(program),
    };

    /// <summary>The script that is satisfiable exactly if some steady state lacks the rank.</summary>
    /// <param name="question">The question on the open orthant.</param>
    /// <param name="withBoundary">Whether variables may be zero too.</param>
    public static string Script(RankQuestion question, bool withBoundary)
    {
        SmtProblem problem = SteadyStates(question, withBoundary);

        // A non-zero vector that the matrix sends to zero, or for independence one that its transpose does.
        int first = question.Symbols.Count;
        IEnumerable<(int Row, int Column, FractionSum Entry)> entries = question
            .Rows()
            .SelectMany((row, i) => row.Select(entry => (i, entry.Column, entry.Entry)));
        foreach (
            IGrouping<int, (int Row, int Column, FractionSum Entry)> line in entries.GroupBy(entry =>
                question.IsCompleteness ? entry.Row : entry.Column
            )
        )
            problem.Assert(
                Numerator(
                    FractionSum.Sum(
                        line.Select(entry =>
                            entry.Entry * Symbol(first + (question.IsCompleteness ? entry.Column : entry.Row))
                        )
                    )
                ),
                "="
            );
        problem.AssertAny(
            [.. Enumerable.Range(first, question.RequiredRank).Select(symbol => Symbol(symbol) - new Polynomial(1))],
            "="
        );
        return Write(
            problem,
            question,
            $"sat: at some steady state {BuiltInRules.Subject(question)} has a rank below {question.RequiredRank}. unsat: at none."
        );
    }

    /// <param name="question">The question on the open orthant.</param>
    /// <param name="withBoundary">Whether variables may be zero too.</param>
    /// <param name="minor">Polynomials in positive symbols, one of which vanishes wherever the rank drops, if such are known.</param>
    public Outcome Decide(RankQuestion question, bool withBoundary, List<Polynomial>? minor)
    {
        if (solver is null)
        {
            return new(
                Verdict.Unknown,
                "The built-in rules do not decide this, and "
                    + options.Solver switch
                    {
                        null => "no SMT solver was found. Install z3 or cvc5, so that it is on the PATH.",
                        CheckOptions.NoSolver => "no SMT solver was allowed. Use --solver z3 or --solver cvc5.",
                        var program =>
                            $"the solver '{program}' was not found. Install it, or give its path to --solver.",
                    }
            );
        }

        var unsatisfiable = new Outcome(Verdict.Yes, $"{solver.Name} shows that no steady state has a lower rank.");
        if (
            minor is { Count: > 0 }
            && minor.Sum(factor => factor.Count) < 5000
            && Ask(() => Vanishing(minor, question), share: 0.25) is SmtAnswer.Unsatisfiable
        )
            return unsatisfiable;
        return Ask(() => Script(question, withBoundary), share: 1) switch
        {
            SmtAnswer.Unsatisfiable => unsatisfiable,
            SmtAnswer.Solution solution
                when Verify(solution, question, withBoundary) is var (face, point, rank)
                    && rank < question.RequiredRank => BuiltInRules.Refuted(face, point),
            var other => new(
                Verdict.Unknown,
                $"The built-in rules do not decide this, and {solver.Name} {(other as SmtAnswer.NoAnswer)?.Reason ?? "gave a solution that is none"}. "
                    + "Allow more with --solver-timeout, choose another --solver, or fix parameters with --set."
            ),
        };
    }

    /// <summary>Whether the domain holds a steady state, or null if that is not found out.</summary>
    public bool? HasSteadyState(RankQuestion question, bool withBoundary) =>
        solver is null
            ? null
            : Ask(
                () => Write(SteadyStates(question, withBoundary), question, "sat: there is a steady state."),
                share: 0.5
            ) switch
            {
                SmtAnswer.Unsatisfiable => false,
                SmtAnswer.Solution solution when Verify(solution, question, withBoundary) is not null => true,
                _ => null,
            };

    private static Polynomial Symbol(int number) => new(1, Monomial.Of(number));

    private static Polynomial Numerator(FractionSum function) =>
        RationalFunction.Of(function.Combine().Numerator).Numerator;

    private static string Write(SmtProblem problem, RankQuestion question, string meaning) =>
        problem.ToScript([meaning], symbol =>
            symbol < question.Symbols.Count ? question.Symbols[symbol].Name : "auxiliary"
        );

    private static SmtProblem SteadyStates(RankQuestion question, bool withBoundary)
    {
        var problem = new SmtProblem();
        FractionSum[] functions = [.. question.Rates, .. question.Laws.Select(law => (FractionSum)law)];
        Fraction[] fractions = [.. functions.SelectMany(function => function.Fractions)];
        HashSet<int> divisors = [.. fractions.SelectMany(fraction => fraction.Numerator.DividingSymbols())];
        foreach (
            int symbol in functions
                .SelectMany(function => function.Symbols())
                .Union(Enumerable.Range(0, question.Dimension))
                .Order()
        )
            problem.Assert(
                Symbol(symbol),
                withBoundary && symbol < question.Dimension && !divisors.Contains(symbol) ? ">=" : ">"
            );
        foreach (
            Polynomial factor in fractions
                .SelectMany(fraction => fraction.Denominator.Factors)
                .Select(factor => factor.Base)
                .Distinct()
        )
            problem.Assert(factor, "distinct");
        foreach (Polynomial rate in question.Rates.Select(Numerator).Where(rate => !rate.IsZero))
            problem.Assert(withBoundary ? rate : rate * rate.MonomialContent().Pow(-1), "=");
        return problem;
    }

    private static string Vanishing(List<Polynomial> factors, RankQuestion question)
    {
        var problem = new SmtProblem();
        foreach (int symbol in factors.SelectMany(factor => factor.Symbols()).Distinct().Order())
            problem.Assert(Symbol(symbol), ">");
        problem.AssertAny([.. factors.Select(factor => factor * factor.MonomialContent().Pow(-1))], "=");
        return Write(problem, question, "unsat: a maximal minor never vanishes.");
    }

    private static (RankQuestion Face, RealPoint Point, int Rank)? Verify(
        SmtAnswer.Solution solution,
        RankQuestion question,
        bool withBoundary
    )
    {
        RealRoot[] roots = [.. solution.Values.Values.Where(root => root.Symbol < question.Symbols.Count)];
        IEnumerable<RationalFunction> values = Enumerable
            .Range(0, question.Symbols.Count)
            .Select(symbol =>
                solution.Values.ContainsKey(symbol) ? RationalFunction.Of(Symbol(symbol)) : RationalFunction.One
            );
        RankQuestion face = question.OnFace(
            roots
                .Where(root =>
                    withBoundary && root.Symbol < question.Dimension && root is { IsRational: true, Lower.IsZero: true }
                )
                .Select(root => root.Symbol)
        );
        try
        {
            return RealPoint.Of(values, roots) is { } point && face.RankAt(point) is { } rank
                ? (face, point, rank)
                : null;
        }
        catch (DivideByZeroException)
        {
            return null;
        }
    }

    // The time limit is for all questions together.
    private SmtAnswer Ask(Func<string> write, double share)
    {
        TimeSpan left = options.SolverTimeLimit - clock.Elapsed;
        if (left <= TimeSpan.Zero)
            return new SmtAnswer.NoAnswer("had no time left");
        if (Budget.TryWithin(WritingSteps, write) is not { } script)
            return new SmtAnswer.NoAnswer("was not asked, since the question has too many terms");
        clock.Start();
        SmtAnswer answer = solver!.Solve(script, left * share);
        clock.Stop();
        return answer;
    }
}
