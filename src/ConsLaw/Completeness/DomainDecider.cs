namespace ConsLaw.Completeness;

/// <summary>
/// Decides a <see cref="RankQuestion"/> on a whole domain: by the built-in rules on each face, and by a solver if they
/// leave any.
/// </summary>
internal sealed class DomainDecider(CheckOptions options)
{
    // All the faces of an orthant of twelve dimensions.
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
        string[] faces = [.. PolesOfLawsAlone(question).Select(variable => $"{question.Symbols[variable].Name} = 0")];
        if (faces.Length == 0)
            return outcome;
        return new(
            Verdict.Unknown,
            "No steady state at which the laws are defined is a counterexample, but a law is undefined where "
                + $"{string.Join(" or ", faces)}. Use --domain positive, or give other laws with --law."
        );
    }

    /// <summary>The variables that a law divides by, and no rate does.</summary>
    private static IEnumerable<int> PolesOfLawsAlone(RankQuestion question)
    {
        IEnumerable<int> ofLaws = question.Laws.SelectMany(law => law.DividingSymbols());
        IEnumerable<int> ofRates = question
            .Rates.SelectMany(rate => rate.Fractions)
            .SelectMany(fraction => fraction.Numerator.DividingSymbols());
        return ofLaws.Except(ofRates).Where(symbol => symbol < question.Dimension).Order();
    }

    private static Outcome? OnFace(RankQuestion face)
    {
        try
        {
            _ = face.Rows();
            return new BuiltInRules(face, Effort.Check.RulesOnFace).Run();
        }
        catch (DivideByZeroException)
        {
            return new(Verdict.Vacuous, "The rates or the laws are undefined there.");
        }
    }

    /// <summary>
    /// The outcome on the closed orthant, given that on the open one; null if a face is left undecided.
    /// </summary>
    private static Outcome? OnAllFaces(RankQuestion question, Outcome? interior)
    {
        var pending = new Stack<(RankQuestion Face, Outcome? Outcome)>([(question, interior)]);
        var seen = new HashSet<string>();
        var outcomes = new List<Outcome?>();
        while (pending.TryPop(out (RankQuestion Face, Outcome? Outcome) next))
        {
            outcomes.Add(next.Outcome);
            foreach (int variable in NextZeros(next.Face, next.Outcome))
            {
                RankQuestion face = question.OnFace(next.Face.Zeros.Append(variable));
                if (!seen.Add(string.Join(',', face.Zeros.Order())))
                    continue;
                Outcome? outcome = OnFace(face);
                if (outcome?.Verdict == Verdict.No)
                    return outcome;
                if (seen.Count > MostFaces)
                    return null;
                pending.Push((face, outcome));
            }
        }

        return outcomes.Contains(null) ? null : Together(question, [.. outcomes.OfType<Outcome>()]);
    }

    // A steady state on a face, or on a face of that, must stop a blocked flux by having one of its reactants zero.
    // So only those faces follow an obstruction, and all others follow any other outcome.
    private static IEnumerable<int> NextZeros(RankQuestion face, Outcome? outcome)
    {
        int[]? fewestReactants = outcome?.Blocked.Select(Reactants).MinBy(reactants => reactants.Length);
        return fewestReactants ?? Enumerable.Range(0, face.Dimension).Except(face.Zeros);

        int[] Reactants(FractionSum flux) =>
            [.. flux.Fractions[0].Numerator.Symbols().Where(symbol => symbol < face.Dimension)];
    }

    /// <summary>The outcome on all faces, where that on each is yes or vacuous.</summary>
    private static Outcome Together(RankQuestion question, List<Outcome> faces)
    {
        if (!faces.Exists(face => face.Verdict == Verdict.Yes))
        {
            return new(
                Verdict.Vacuous,
                "On every face of the orthant the equations force a sum of positive fluxes to be zero."
            );
        }

        string reason =
            "On each face of the orthant that can hold a steady state, "
            + $"a maximal minor of {question.Subject} has coefficients of one sign.";
        return new(Verdict.Yes, reason) { HasSteadyState = faces.Exists(face => face.HasSteadyState) };
    }

    private Outcome WhereLawsAreDefined(RankQuestion question, bool useSolver)
    {
        var rules = new BuiltInRules(question, Effort.Check.Rules);
        Outcome? outcome = rules.Run();
        if (WithBoundary && outcome?.Verdict != Verdict.No)
            outcome = OnAllFaces(question, outcome);
        if (!useSolver)
            return outcome ?? new(Verdict.Unknown, "");

        if (outcome is null)
        {
            // The minor that the rules leave says nothing about the boundary.
            List<Polynomial>? minor = WithBoundary ? null : rules.Undecided;
            outcome = solver.Decide(question, minor) with { HasSteadyState = rules.HasSteadyState };
        }

        if (outcome is not { Verdict: Verdict.Yes, HasSteadyState: false })
            return outcome;
        return solver.HasSteadyState(question) switch
        {
            true => outcome with { HasSteadyState = true },
            false => new(Verdict.Vacuous, "An SMT solver shows that the equations have no solution in the domain."),
            null => outcome,
        };
    }
}
