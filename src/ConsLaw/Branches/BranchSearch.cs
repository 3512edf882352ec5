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

    private readonly Stages stages = new(progress);
    private VectorField field = new(new([], []), []);

    public BranchResult Run()
    {
        ParameterDomain domain = options.Domain ?? ParameterDomain.Positive;
        (int degree, List<Polynomial> excluded) = (options.Degree ?? 1, []);
        (RankBranching? byRank, GroebnerBranching? byBasis) = (null, null);
        string? limit = stages.Run(() =>
        {
            stages.Announce("expanding the rates");
            field = VectorField.Of(model, options).WithoutUnknowns(model, "a search for branches");
            degree = options.Degree
                ?? Enumerable
                    .Range(1, DefaultDegree)
                    .Last(next =>
                        next == 1 || Integer.Binomial((long)field.Dimension + next, next) <= MostMonomialsByDefault
                    );
            var space = new ParameterSpace(
                field,
                domain,
                options.Vary.Count == 0 ? null : [.. options.Vary.Select(Varied).Distinct().Order()]
            );
            excluded = space.Excluded;
            if (options.Method == BranchMethod.Rank)
                (byRank = new(PolynomialField.Of(field), degree, stages)).Run(space.Cases);
            else
                (byBasis = new(model, field, degree, stages)).Run(space.Cases);
        });

        // What is finished is written out even after a cancellation.
        using Budget unlimited = Budget.Begin(long.MaxValue, 1);
        List<(Constraints Where, BranchLaws? Laws)> finished = byRank
            ?.Ordered()
            .ConvertAll(static node => (node.Variety.Where, node.Laws))
            ?? [.. Enumerable.Reverse(byBasis?.Branches ?? []).Where(static branch => branch.Laws is not null)];
        List<(Constraints Where, BranchLaws? Laws)> open =
        [
            .. byRank?.Unexplored.Select(static node => (node.Variety.Where, node.Laws)) ?? [],
        ];
        if (limit is not null && open.Count == 0)
            open.Add((Constraints.None(field.SymbolCount, domain == ParameterDomain.Positive), null));
        return new(model, field)
        {
            Domain = domain,
            Method = options.Method,
            Degree = degree,
            Varied = [.. options.Vary.Distinct()],
            Branches = finished.ConvertAll(branch => Publish(branch.Where, branch.Laws, limit is null)),
            Unexplored = open.ConvertAll(branch => Publish(branch.Where, branch.Laws, shorten: false)),
            Excluded = excluded.ConvertAll(new PolynomialText(field.Symbols).Expanded),
            Assumptions = field.Assumptions,
            Limit = limit,
        };
    }

    private int Varied(string name)
    {
        int symbol = field.Symbols.IndexOf(name);
        var place = new SourcePlace($"--vary {name}");
        return symbol < 0
                ? throw new ModelException(
                    place,
                    $"the model has no parameter '{name}'",
                    Spelling.Advice(name, field.Symbols.Parameters.Select(static parameter => parameter.Name))
                )
            : symbol < field.Dimension
                ? throw new ModelException(place, $"{name} is a variable", "Name parameters only")
            : field.Symbols[symbol].IsFixed
                ? throw new ModelException(place, $"--set gives {name} a value", "Either vary it or set it")
            : symbol;
    }

    private ParameterBranch Publish(Constraints where, BranchLaws? found, bool shorten)
    {
        List<(Law Law, bool IsNew)> laws = found?.Generators.ConvertAll(law => (ToLaw(law.Value, where), law.IsNew))
            ?? [];
        return new(new(where, field.Symbols, shorten ? null : where.Inequations))
        {
            Laws = laws.ConvertAll(static law => law.Law),
            NewLaws = [.. laws.Where(static law => law.IsNew).Select(static law => law.Law)],
            Dimensions = found?.Dimensions.ConvertAll(static dimension => (BigInteger)dimension) ?? [],
        };
    }

    // The model's own parameter values need not lie on the branch, so a law has no total.
    private Law ToLaw(Polynomial law, Constraints where) =>
        new(law, field.Symbols, null)
        {
            BrokenBy = field.Events?.Breaking(law) ?? [],
            SlowRate =
                field.TimeScales?.Full.Derivative(law) is { } rate
                && where.Decide(rate.ToRationalFunction().Numerator) != Vanishing.Zero
                    ? field.Describe(rate)
                    : null,
        };
}
