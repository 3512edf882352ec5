using System.Diagnostics;
using ConsLaw.Algebra.Real;

namespace ConsLaw.Completeness;

/// <summary>
/// Puts to an SMT solver what the built-in rules leave. Its "unsat" is trusted, and its solutions are verified.
/// </summary>
internal sealed class SolverRoute(CheckOptions options)
{
    // A larger minor is no easier for a solver than the question itself.
    private const int MostTermsOfMinor = 5000;

    // The parts of the remaining time for the questions that only may help; the main question gets all of it.
    private const double ShareForMinor = 0.25;
    private const double ShareForExistence = 0.5;

    private readonly Stopwatch clock = new();
    private readonly SmtSolver? solver = options.Solver switch
    {
        null => SmtSolver.Find("z3") ?? SmtSolver.Find("cvc5"),
        CheckOptions.NoSolver => null,
        var program => SmtSolver.Find(program),
    };

    // False once they have taken too much work or time, and would again.
    private bool canWriteSteadyStates = true;

    private bool WithBoundary => options.Domain == StateDomain.Nonnegative;

    private string WhyNoSolver =>
        options.Solver switch
        {
            null => "no SMT solver was found. Install z3 or cvc5, so that it is on the PATH.",
            CheckOptions.NoSolver => "no SMT solver was allowed. Use --solver z3 or --solver cvc5.",
            var program => $"the solver '{program}' was not found. Install it, or give its path to --solver.",
        };

    /// <param name="question">The question on the open orthant.</param>
    /// <param name="minor">
    /// Polynomials in positive symbols, one of which vanishes wherever the rank drops, if such are known.
    /// </param>
    public Outcome Decide(RankQuestion question, List<Polynomial>? minor)
    {
        if (solver is null)
            return Undecided(WhyNoSolver);

        var scripts = new SolverScripts(question, WithBoundary);
        var holds = new Outcome(Verdict.Yes, $"{solver.Name} shows that no steady state has a lower rank.");
        if (minor is { Count: > 0 } && minor.Sum(factor => factor.Count) < MostTermsOfMinor)
        {
            if (Ask(() => scripts.MinorVanishes(minor), ShareForMinor) is SmtAnswer.Unsatisfiable)
                return holds;
        }

        SmtAnswer answer = Ask(scripts.RankDrops, share: 1);
        canWriteSteadyStates = scripts.HasWrittenSteadyStates;
        if (answer is SmtAnswer.Unsatisfiable)
            return holds;
        if (Verify(answer, question) is var (face, point, rank) && rank < question.RequiredRank)
            return BuiltInRules.Refuted(face, point);
        string failure = answer is SmtAnswer.NoAnswer none ? none.Reason : "gave a solution that is none";
        return Undecided(
            $"{solver.Name} {failure}. "
                + "Allow more with --solver-timeout, choose another --solver, or fix parameters with --set."
        );
    }

    /// <summary>Whether the domain holds a steady state, or null if that is not found out.</summary>
    public bool? HasSteadyState(RankQuestion question)
    {
        if (solver is null || !canWriteSteadyStates)
            return null;
        SmtAnswer answer = Ask(new SolverScripts(question, WithBoundary).SteadyStateExists, ShareForExistence);
        if (answer is SmtAnswer.Unsatisfiable)
            return false;
        return Verify(answer, question) is null ? null : true;
    }

    private static Outcome Undecided(string why) =>
        new(Verdict.Unknown, $"The built-in rules do not decide this, and {why}");

    /// <summary>The steady state that an answer gives, with its face and rank; null if it gives none.</summary>
    private (RankQuestion Face, RealPoint Point, int Rank)? Verify(SmtAnswer answer, RankQuestion question)
    {
        if (answer is not SmtAnswer.Solution solution)
            return null;
        RealRoot[] roots = [.. solution.Values.Values.Where(root => root.Symbol < question.Symbols.Count)];
        IEnumerable<RationalFunction> values = Enumerable.Range(0, question.Symbols.Count).Select(ValueOf);
        RankQuestion face = question.OnFace(roots.Where(IsOnBoundary).Select(root => root.Symbol));
        try
        {
            if (RealPoint.Of(values, roots) is { } point && face.RankAt(point) is { } rank)
                return (face, point, rank);
            return null;
        }
        catch (DivideByZeroException)
        {
            return null;
        }

        // A symbol stands for its own root. One that the solution does not mention may have any value.
        RationalFunction ValueOf(int symbol) =>
            solution.Values.ContainsKey(symbol)
                ? RationalFunction.Of(new Polynomial(1, Monomial.Of(symbol)))
                : RationalFunction.One;

        bool IsOnBoundary(RealRoot root) =>
            WithBoundary && root.Symbol < question.Dimension && root is { IsRational: true, Lower.IsZero: true };
    }

    // The time limit is for all questions together.
    private SmtAnswer Ask(Func<string> write, double share)
    {
        TimeSpan left = options.SolverTimeLimit - clock.Elapsed;
        if (left <= TimeSpan.Zero)
            return new SmtAnswer.NoAnswer("had no time left");
        if (Budget.TryWithin(Effort.Check.WriteQuestion, write) is not { } script)
            return new SmtAnswer.NoAnswer("was not asked, since the question has too many terms");
        clock.Start();
        SmtAnswer answer = solver!.Solve(script, left * share);
        clock.Stop();
        return answer;
    }
}
