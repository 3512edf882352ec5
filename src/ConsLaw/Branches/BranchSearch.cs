using System.Numerics;
using ConsLaw.Algebra.Real;
using ConsLaw.Laws;
using ConsLaw.Models;

namespace ConsLaw.Branches;

/// <summary>One run of <c>branches</c>.</summary>
internal sealed class BranchSearch(Model model, BranchOptions options, IProgress<string>? progress)
{
    private const int DefaultDegree = 4;
    private const int MostMonomialsByDefault = 250;
    private const string Lifter = "--degree or --timeout";

    private readonly Stages stages = new(progress);
    private readonly ParameterDomain domain = options.Domain ?? ParameterDomain.Positive;
    private VectorField field = new(new([], []), []);
    private ParameterSpace? space;

    // The search that the answer shows: the one of the highest degree that finished, or else the last that began.
    private Attempt? shown;

    public BranchResult Run()
    {
        string? lowered = null;
        string? stopped = stages.Run(() =>
        {
            stages.Announce("expanding the rates");
            field = options.FieldOf(model).WithoutUnknowns(model, "a search for branches");
            if (options.Degree is null && options.Deadline is null)
                lowered = SearchWithinDefaultEffort();
            else
                Search(options.Degree ?? HighestDefaultDegree());
        });

        var logarithmic = new LogarithmicCases(field);
        stopped ??= stages.Run(() =>
        {
            stages.Announce("looking for logarithmic laws");
            logarithmic.Run(
                space!.Cases,
                options.Deadline is null ? Effort.Cases.LogarithmicLaws : Effort.Cases.TimedLogarithmicLaws
            );
        });

        // What is finished is written out even after a cancellation.
        using Budget unlimited = Budget.Begin(long.MaxValue, 1);
        bool isWhole = shown is { IsFinished: true };
        List<Branch> finished = shown?.Branching?.Finished() ?? [];
        List<Branch> open = shown?.Branching?.Unexplored() ?? [];
        if (!isWhole && open.Count == 0)
            open.Add(new(Constraints.None(field.SymbolCount, domain == ParameterDomain.Positive), Laws: null));
        return new(model, field)
        {
            Domain = domain,
            Method = options.Method,
            Degree = shown?.Degree ?? options.Degree ?? 1,
            Varied = [.. options.Vary.Distinct()],
            Branches = finished.ConvertAll(branch => Publish(branch, shorten: isWhole)),
            Unexplored = open.ConvertAll(branch => Publish(branch, shorten: false)),
            LogarithmicBranches = logarithmic.Found,
            HasAllLogarithmicBranches = logarithmic.IsComplete,
            Excluded = space?.Excluded.ConvertAll(new PolynomialText(field.Symbols).Expanded) ?? [],
            Assumptions = field.Assumptions,
            Limit = stopped ?? lowered,
        };
    }

    private int HighestDefaultDegree()
    {
        int degree = DefaultDegree;
        while (degree > 1 && Integer.Binomial((long)field.Dimension + degree, degree) > MostMonomialsByDefault)
            degree--;
        return degree;
    }

    /// <summary>
    /// Searches at the default degree or, if that takes too long, lower. The result says so if it did.
    /// </summary>
    private string? SearchWithinDefaultEffort()
    {
        int highest = HighestDefaultDegree();
        if (highest == 1)
        {
            // No lower degree needs the second share.
            Stages.Limit(2 * Effort.Cases.DefaultBranches, Lifter, () => Search(1));
            return null;
        }

        if (Budget.TryWithin(Effort.Cases.DefaultBranches, () => Search(highest)))
            return null;
        return Ascend(highest - 1);
    }

    /// <summary>
    /// Searches one degree after another while the work lasts. The result says what is left out, and why.
    /// </summary>
    private string Ascend(int last)
    {
        string? obstacle = null;
        try
        {
            Budget.TryWithin(Effort.Cases.DefaultBranches, () =>
            {
                for (int degree = 1; degree <= last; degree++)
                    Search(degree);
            });
        }
        catch (SizeLimitException limit) when (shown is { IsFinished: true })
        {
            obstacle = $"at degree {shown.Degree + 1}, {limit.Message}";
        }

        if (shown is not { IsFinished: true })
            throw new SizeLimitException(Stages.TakesTooLong("even degree 1", Lifter));
        obstacle ??= Stages.TakesTooLong($"degree {shown.Degree + 1}", Lifter);
        return $"Laws of a degree above {shown.Degree} are left out: {obstacle}.";
    }

    private void Search(int degree)
    {
        var attempt = new Attempt(degree);
        if (shown is not { IsFinished: true })
            shown = attempt;

        int[]? varied = options.Vary.Count == 0 ? null : [.. options.Vary.Select(Varied).Distinct().Order()];
        space ??= new(field, domain, varied);
        attempt.Branching =
            options.Method == BranchMethod.Rank
                ? new RankBranching(PolynomialField.Of(field), degree, stages)
                : new GroebnerBranching(model, field, degree, stages);
        attempt.Branching.Run(space.Cases);
        attempt.IsFinished = true;
        shown = attempt;
    }

    private int Varied(string name)
    {
        int symbol = field.Symbols.IndexOf(name);
        var place = new SourcePlace($"--vary {name}");
        if (symbol < 0)
        {
            IEnumerable<string> known = field.Symbols.Parameters.Select(static parameter => parameter.Name);
            throw new ModelException(place, $"the model has no parameter '{name}'", Spelling.Advice(name, known));
        }

        if (symbol < field.Dimension)
            throw new ModelException(place, $"{name} is a variable", "Name parameters only");
        if (field.Symbols[symbol].IsFixed)
            throw new ModelException(place, $"--set gives {name} a value", "Either vary it or set it");
        return symbol;
    }

    private ParameterBranch Publish(Branch branch, bool shorten)
    {
        var laws = new List<Law>();
        var newLaws = new List<Law>();
        foreach ((Polynomial value, bool isNew) in branch.Laws?.Generators ?? [])
        {
            laws.Add(ToLaw(value, branch.Where));
            if (isNew)
                newLaws.Add(laws[^1]);
        }

        var condition = new ParameterCondition(branch.Where, field.Symbols, shorten ? null : branch.Where.Inequations);
        return new(condition)
        {
            Laws = laws,
            NewLaws = newLaws,
            Dimensions = branch.Laws?.Dimensions.ConvertAll(static dimension => (BigInteger)dimension) ?? [],
        };
    }

    // The model's own parameter values need not lie on the branch, so a law has no total.
    private Law ToLaw(Polynomial law, Constraints where)
    {
        string? slowRate = SlowRateOf(law, where);
        return new(law, field.Symbols, total: null)
        {
            BrokenBy = field.Breaking(law, isExact: slowRate is null),
            SlowRate = slowRate,
        };
    }

    private string? SlowRateOf(Polynomial law, Constraints where)
    {
        if (field.TimeScales?.Full.Derivative(law) is not { } rate)
            return null;
        bool isExact = where.Decide(rate.ToRationalFunction().Numerator) == Vanishing.Zero;
        return isExact ? null : field.Describe(rate);
    }

    /// <summary>The search at one degree.</summary>
    private sealed class Attempt(int degree)
    {
        public int Degree => degree;

        /// <summary>Null if a limit came while it was being set up.</summary>
        public IBranching? Branching { get; set; }

        public bool IsFinished { get; set; }
    }
}
