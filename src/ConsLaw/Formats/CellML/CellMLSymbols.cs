using ConsLaw.Formats.Modules;
using ConsLaw.Formats.Sbml;
using ConsLaw.Models;

namespace ConsLaw.Formats.CellML;

/// <summary>
/// Makes one quantity of each set of connected variables. It has the name and the units of the set's <em>owner</em>:
/// the variable with the initial value, or else the one that an equation gives, or else the first that is no input.
/// </summary>
internal sealed class CellMLSymbols
{
    private readonly UnitConversions units;
    private readonly Dictionary<Variable, Variable> owners = [];
    private readonly OrderedDictionary<Variable, Quantity> quantities = [];
    private readonly Dictionary<Variable, Expression> factors = [];
    private readonly HashSet<string> taken = [];

    /// <param name="assembly">The variables.</param>
    /// <param name="subjects">Those that stand alone on the left of an equation.</param>
    /// <param name="bound">Those by which something is differentiated.</param>
    /// <param name="units">Converts between them.</param>
    /// <param name="nesting">Bounds the names.</param>
    public CellMLSymbols(
        Assembly assembly,
        HashSet<Variable> subjects,
        Variable[] bound,
        UnitConversions units,
        Nesting nesting
    )
    {
        this.units = units;
        Variable[] all = [.. assembly.Components.SelectMany(component => component.Variables.Values)];
        foreach (Variable[] set in ConnectedSets(all, assembly.Connected))
        {
            Variable owner = set.MinBy(one => (one.InitialValue is null, one.IsInput, !subjects.Contains(one)))!;
            Array.ForEach(set, variable => owners[variable] = owner);
        }

        Time = TimeAmong(bound);
        Name([.. all.Where(variable => owners[variable] == variable && variable != Time)], nesting);
        foreach (Variable variable in all.Where(variable => variable.InitialValue is not null))
            ReadInitialValue(variable);
    }

    /// <summary>The owner of the variable of integration, if there is one.</summary>
    public Variable? Time { get; }

    public IEnumerable<Quantity> Quantities => quantities.Values;

    /// <summary>For each quantity that is differentiated, one that stands for its derivative.</summary>
    public OrderedDictionary<Quantity, Quantity> Derivatives { get; } = [];

    /// <summary>Null for the time.</summary>
    public Quantity? QuantityOf(Variable variable) => quantities.GetValueOrDefault(owners[variable]);

    /// <summary>The variable's value, in its own units.</summary>
    public Expression Refer(Variable variable, SourcePlace place)
    {
        Expression value = QuantityOf(variable) is { } quantity
            ? new Reference(quantity.Name) { Place = place }
            : new Builtin("time") { Place = place };
        return Folded.Product([FactorOf(variable), value]);
    }

    /// <summary>The derivative of one variable by another, in their own units.</summary>
    public Expression Derivative(Variable variable, Variable time, SourcePlace place)
    {
        Quantity state = QuantityOf(variable)
            ?? throw new ModelException(place, $"{variable} is differentiated by itself", "Write 1");
        if (!Derivatives.TryGetValue(state, out Quantity? derivative))
            Derivatives[state] = derivative = new(FreshName.Add($"d{state.Name}_dt", taken), place);
        var value = new Reference(derivative.Name) { Place = place };
        return Folded.Product([FactorOf(variable), Folded.Reciprocal(FactorOf(time)), value]);
    }

    private static IEnumerable<Variable[]> ConnectedSets(Variable[] all, List<(Variable, Variable)> connected)
    {
        Dictionary<Variable, int> numbers = all.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        var sets = new DisjointSets(all.Length);
        foreach ((Variable first, Variable second) in connected)
            sets.Merge(numbers[first], numbers[second]);
        return all.GroupBy(variable => sets.Find(numbers[variable])).Select(set => set.ToArray());
    }

    private Expression FactorOf(Variable variable) =>
        factors.GetValueOrDefault(variable) ?? (factors[variable] = units.Factor(owners[variable], variable));

    private Variable? TimeAmong(Variable[] bound) =>
        bound.Select(variable => owners[variable]).Distinct().ToArray() switch
        {
            [] => null,
            [var time] => time,
            var several => throw new ModelException(
                several[1].Place,
                $"there are derivatives by {several[0]} and by {several[1]}, which are not connected",
                "Connect them if both are the time; partial differential equations are not read"
            ),
        };

    // Those that keep their own names have the first choice.
    private void Name(Variable[] named, Nesting nesting)
    {
        Dictionary<string, int> uses = new(named.CountBy(variable => variable.Name));
        bool IsShared(Variable variable) => uses[variable.Name] > 1 || variable.Name == "time";
        Dictionary<Variable, string> names = [];
        foreach (Variable variable in named.OrderBy(IsShared))
        {
            string wanted = IsShared(variable)
                ? Flattening.Join(variable.Component.Name, variable.Name)
                : variable.Name;
            names[variable] = FreshName.Add(SbmlSymbols.AsIdentifier(wanted), taken);
        }

        foreach (Variable variable in named)
        {
            string id = nesting.Counted($"{variable}", variable.Place);
            quantities[variable] = new(names[variable], variable.Place) { Id = id };
        }
    }

    private void ReadInitialValue(Variable variable)
    {
        if (QuantityOf(variable) is not { } quantity)
            return;
        string text = variable.InitialValue!;
        Expression value =
            char.IsLetter(text[0]) || text[0] == '_' || variable.Component.Variables.ContainsKey(text)
                ? Refer(variable.Component.Find(text, variable.Place), variable.Place)
                : SbmlNumbers.Finite(text, variable.Place);
        value = Folded.Quotient(value, FactorOf(variable));
        if (quantity.Initial is null)
            quantity.Initial = value;
        else if (!(quantity.Initial is Number first && value is Number second && first.Value == second.Value))
            throw new ModelException(
                variable.Place,
                $"{variable} has an initial value, and is connected to a variable with another",
                "Remove one of the two"
            );
    }
}
