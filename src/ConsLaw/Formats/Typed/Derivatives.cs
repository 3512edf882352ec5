using System.Text.RegularExpressions;
using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Typed;

/// <summary>
/// Turns equations of any order into a system of the first. Each derivative below a variable's highest becomes a variable
/// such as x_dot, and the equations are solved for the highest ones.
/// </summary>
/// <param name="model">Takes the variables and their equations.</param>
/// <param name="text">The whole text, with whose words no new name may clash.</param>
internal sealed partial class Derivatives(ModelBuilder model, string text)
{
    private const int HighestOrder = 20;

    // Cramer's rule writes n! terms.
    private const int MostCoupled = 5;

    // Each variable, followed by its derivatives up to the highest that is named.
    private readonly OrderedDictionary<string, List<Quantity>> chains = [];
    private readonly Dictionary<string, string> spellings = [];
    private readonly List<(Expression Zero, SourcePlace Place)> equations = [];

    // The derivatives in formulas other than the equations. Reactions and events are not yet part of the model.
    private readonly HashSet<Expression> uses = [];
    private HashSet<string>? words;

    /// <summary>The quantity that stands for a derivative; at order 0, the variable.</summary>
    public Quantity Of(string variable, int order, SourcePlace place)
    {
        if (order == 0)
            return model.Mention(variable, place);
        if (order > HighestOrder)
            throw new ModelException(
                place,
                $"this derivative is beyond the limit of order {HighestOrder}",
                "Use a lower one"
            );
        if (!chains.TryGetValue(variable, out List<Quantity>? chain))
            chains[variable] = chain = [model.Mention(variable, place)];
        while (chain.Count <= order)
        {
            string name = $"{variable}_{new string('d', chain.Count)}ot";
            words ??= [.. Word().Matches(Typography.Plain(text)).Select(word => word.Value)];
            while (words.Contains(name) || model.Find(name) is not null)
                name += "_";
            spellings[name] = variable + new string('\'', chain.Count);
            chain.Add(model.Mention(name, place, id: spellings[name]));
        }

        return chain[order];
    }

    public bool IsIn(Expression formula) => spellings.Count > 0 && NamesIn(formula).Any(spellings.ContainsKey);

    /// <summary>A derivative in a formula, wherever that stands.</summary>
    public Reference Use(Quantity derivative, SourcePlace place)
    {
        var use = new Reference(derivative.Name) { Place = place };
        uses.Add(use);
        return use;
    }

    public void AddEquation(Expression left, Expression right, SourcePlace place)
    {
        uses.ExceptWith(new Sum(left, right).Parts());
        equations.Add((right is Number { Value.IsZero: true } ? left : new Sum(left, Folded.Negation(right)), place));
    }

    /// <summary>Gives each variable and derivative its rate.</summary>
    /// <exception cref="ModelException">The equations do not give the highest derivatives.</exception>
    public void Finish()
    {
        if (chains.Count == 0)
            return;
        HashSet<string> named = [.. equations.SelectMany(equation => NamesIn(equation.Zero))];
        List<List<Quantity>> open = [.. chains.Values.Where(chain => chain[0].Rate is null)];
        foreach (List<Quantity> chain in chains.Values)
            RequireOneEquation(chain, named);
        foreach (List<Quantity> chain in chains.Values.Except(open))
            chain[1].Assignment = chain[0].Rate;
        Solve([.. open.Select(chain => chain[^1].Name)]);
        foreach (List<Quantity> chain in open)
        {
            foreach ((Quantity lower, Quantity higher) in chain.Zip(chain.Skip(1)))
                model.AddEquation(lower.Name, lower.Place, () =>
                    higher == chain[^1] ? higher.Assignment! : Named(higher)
                );
        }

        // A highest derivative stays, as a rule, only if a formula uses it.
        HashSet<string> used =
        [
            .. ModelCheck
                .Formulas(model.ToModel(""))
                .Select(part => part.Formula)
                .OfType<Expression>()
                .Concat(uses)
                .SelectMany(NamesIn),
        ];
        model.Forget(chains.Values.Select(chain => chain[^1]).Where(highest => !used.Contains(highest.Name)));
    }

    // A name may follow a number with no space between.
    [GeneratedRegex(@"[^\W\d]\w*")]
    private static partial Regex Word();

    private static Reference Named(Quantity quantity) => new(quantity.Name) { Place = quantity.Place };

    private static IEnumerable<string> NamesIn(Expression formula) =>
        formula.Parts().OfType<Reference>().Select(reference => reference.Name);

    private static void RequireOneEquation(List<Quantity> chain, HashSet<string> named)
    {
        (Quantity variable, Quantity highest) = (chain[0], chain[^1]);
        if (variable.Rate is not null && chain.Count > 2)
        {
            throw new ModelException(
                variable.Place,
                $"beside {highest.Id}, this can be a second equation for '{variable.Name}' or the initial value of {chain[1].Id}",
                $"For an initial value write {chain[1].Id}(0) = …, and otherwise remove one of the equations"
            );
        }

        if (variable.Rate is null && !named.Contains(highest.Name))
            throw new ModelException(
                highest.Place,
                $"no equation gives {highest.Id}",
                $"Add one, such as {highest.Id} = -k*{variable.Name}"
            );
        if (highest.Initial is not null)
        {
            string cause =
                $"{highest.Id} is the highest derivative of '{variable.Name}', so its equation gives its start";
            throw new ModelException(highest.Place, cause, $"Remove the value of {highest.Id}(0)");
        }
    }

    // An equation with one unknown gives it. What is left is solved in its connected parts.
    private void Solve(HashSet<string> unknowns)
    {
        List<string>[] open =
        [
            .. equations.Select(equation => NamesIn(equation.Zero).Where(unknowns.Contains).Distinct().ToList()),
        ];
        ILookup<string, int> holders = Enumerable
            .Range(0, open.Length)
            .SelectMany(index => open[index], (index, name) => (index, name))
            .ToLookup(use => use.name, use => use.index);
        SortedSet<int> left = [.. Enumerable.Range(0, open.Length)];
        SortedSet<int> ready = [.. left.Where(index => open[index].Count <= 1)];
        while (left.Count > 0)
        {
            List<int> block = [ready.Count > 0 ? ready.Min : left.Min];
            List<string> names = [.. open[block[0]]];
            while (block.Count < names.Count && names.Count <= MostCoupled)
            {
                int[] linked = [.. names.SelectMany(name => holders[name]).Where(left.Contains).Except(block)];
                if (linked.Length == 0)
                    break;
                block.Add(linked.Min());
                names = [.. names.Union(open[block[^1]])];
            }

            SolveBlock(block.ConvertAll(index => equations[index]), names);
            left.ExceptWith(block);
            ready.ExceptWith(block);
            foreach (int index in names.SelectMany(name => holders[name]).Where(left.Contains))
            {
                open[index].RemoveAll(names.Contains);
                if (open[index].Count <= 1)
                    ready.Add(index);
            }
        }
    }

    private void SolveBlock(List<(Expression Zero, SourcePlace Place)> block, List<string> names)
    {
        SourcePlace place = block[0].Place;
        string subject = NameList.Short(names.ConvertAll(name => spellings[name]));
        if (names.Count == 0)
        {
            const string Remedy =
                "Give each variable one equation; write an initial value as x'(0) = 1, and a formula as E := x'^2";
            throw new ModelException(place, "the other equations already give every derivative in this one", Remedy);
        }

        if (names.Count > MostCoupled)
            throw new ModelException(
                place,
                $"more than {MostCoupled} derivatives are coupled: {subject}",
                "Solve for them first"
            );
        if (block.Count < names.Count)
            throw new ModelException(place, $"there are too few equations for {subject}", "Give one for each variable");

        HashSet<string> unknowns = [.. names];
        List<LinearForm> rows = block.ConvertAll(equation =>
            LinearForm.Of(equation.Zero, unknowns)
            ?? throw new ModelException(
                equation.Place,
                $"this equation is not linear in {subject}",
                "Solve it for the highest derivative"
            )
        );
        Expression determinant = LinearForm.Determinant(rows, names);
        if (determinant is Number { Value.IsZero: true })
            throw new ModelException(place, $"the equations do not determine {subject}", "Check their coefficients");
        foreach (string name in names)
        {
            Expression divisor =
                determinant is Number ? Folded.Reciprocal(determinant) : new Reciprocal(determinant) { Place = place };
            model.Find(name)!.Assignment = Folded.Product([LinearForm.Determinant(rows, names, name), divisor]);
        }
    }
}
