namespace ConsLaw.Completeness;

/// <summary>Decides a <see cref="RankQuestion"/> on a whole domain: by the built-in rules on each face, and by a solver if they leave any.</summary>
internal sealed class DomainDecider(CheckOptions options)
{
    private const long Steps = 400_000_000;
    private const int MostFaces = 1 << 12;

    private readonly SolverRoute solver = new(options);

    private bool WithBoundary => options.Domain == StateDomain.Nonnegative;

    /// <summary>The question is the one on the open orthant.</summary>
    public Outcome Decide(RankQuestion question, bool useSolver = true)
    {
        Outcome outcome = WhereLawsAreDefined(question, useSolver);
        if (!WithBoundary || outcome.Verdict is not (Verdict.Yes or Verdict.Vacuous))
            return outcome;

        // A face on which only a law has a pole is part of the domain, and its steady states were not examined.
        string[] poles =
        [
            .. Divisors(question.Laws)
                .Except(
                    Divisors(question.Rates.SelectMany(rate => rate.Fractions).Select(fraction => fraction.Numerator))
                )
                .Order()
                .Select(variable => $"{question.Symbols[variable].Name} = 0"),
        ];
        return poles.Length == 0
            ? outcome
            : new(
                Verdict.Unknown,
                $"No steady state at which the laws are defined is a counterexample, but a law is undefined where {string.Join(" or ", poles)}. Use --domain positive, or give other laws with --law."
            );

        IEnumerable<int> Divisors(IEnumerable<Polynomial> polynomials) =>
            polynomials
                .SelectMany(polynomial => polynomial.DividingSymbols())
                .Where(symbol => symbol < question.Dimension);
    }

    private Outcome WhereLawsAreDefined(RankQuestion question, bool useSolver)
    {
        var rules = new BuiltInRules(question, Steps);
        Outcome? outcome = rules.Run();
        if (WithBoundary && outcome?.Verdict != Verdict.No)
            outcome = OnAllFaces(question, outcome);
        if (!useSolver)
            return outcome ?? new(Verdict.Unknown, "");
        outcome ??= solver.Decide(question, WithBoundary, WithBoundary ? null : rules.Undecided) with
        {
            HasSteadyState = rules.HasSteadyState,
        };
        return outcome is not { Verdict: Verdict.Yes, HasSteadyState: false }
            ? outcome
            : solver.HasSteadyState(question, WithBoundary) switch
            {
                true => outcome with { HasSteadyState = true },
                false => new(Verdict.Vacuous, "An SMT solver shows that the equations have no solution in the domain."),
                null => outcome,
            };
    }

    private static Outcome? OnFace(RankQuestion face)
    {
        try
        {
            _ = face.Rows();
            return new BuiltInRules(face, Steps / 100).Run();
        }
        catch (DivideByZeroException)
        {
            return new(Verdict.Vacuous, "The rates or the laws are undefined there.");
        }
    }

    // A steady state on a face, or on a face of that, must stop a blocked flux by having one of its reactants zero.
    // So only those faces follow an obstruction, and all others follow any other outcome.
    private static Outcome? OnAllFaces(RankQuestion question, Outcome? interior)
    {
        var pending = new Stack<(RankQuestion Face, Outcome? Outcome)>([(question, interior)]);
        var seen = new HashSet<string>();
        (bool decided, bool holds, bool inhabited) = (true, false, false);
        while (pending.TryPop(out (RankQuestion Face, Outcome? Outcome) next))
        {
            (decided, holds, inhabited) = (
                decided && next.Outcome is not null,
                holds || next.Outcome?.Verdict == Verdict.Yes,
                inhabited || next.Outcome?.HasSteadyState == true
            );
            IEnumerable<int> candidates = next.Outcome?.Blocked.Select(Reactants).MinBy(reactants => reactants.Length)
                ?? Enumerable.Range(0, question.Dimension).Except(next.Face.Zeros);
            foreach (
                RankQuestion face in candidates.Select(variable => question.OnFace(next.Face.Zeros.Append(variable)))
            )
            {
                if (!seen.Add(string.Join(',', face.Zeros.Order())))
                    continue;
                Outcome? outcome = OnFace(face);
                if (outcome?.Verdict == Verdict.No || seen.Count > MostFaces)
                    return outcome?.Verdict == Verdict.No ? outcome : null;
                pending.Push((face, outcome));
            }
        }

        return !decided ? null
            : holds
                ? new(
                    Verdict.Yes,
                    $"On each face of the orthant that can hold a steady state, a maximal minor of {BuiltInRules.Subject(question)} has coefficients of one sign."
                )
                {
                    HasSteadyState = inhabited,
                }
            : new(
                Verdict.Vacuous,
                "On every face of the orthant the equations force a sum of positive fluxes to be zero."
            );

        int[] Reactants(FractionSum flux) =>
            [.. flux.Fractions[0].Numerator.Symbols().Where(symbol => symbol < question.Dimension)];
    }
}
