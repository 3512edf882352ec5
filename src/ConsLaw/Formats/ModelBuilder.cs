using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats;

/// <summary>Collects the quantities of a text model, in which a name is declared by being used.</summary>
internal sealed class ModelBuilder(string source)
{
    private readonly OrderedDictionary<string, Quantity> quantities = [];
    private readonly List<Quantity> variables = [];

    public Quantity? Find(string name) => quantities.GetValueOrDefault(name);

    public Quantity Mention(string name, SourcePlace place)
    {
        if (!quantities.TryGetValue(name, out Quantity? quantity))
            quantities.Add(name, quantity = new(name, place));
        return quantity;
    }

    /// <summary>What a name in a formula stands for; a <see cref="FormulaParser"/> takes this.</summary>
    public Expression Refer(string name, SourcePlace place) => new Reference(Mention(name, place).Name) { Place = place };

    public void AddEquation(string name, SourcePlace place, Func<Expression> readRate)
    {
        Quantity variable = Mention(name, place);
        if (variable.Rate is not null)
            throw new ModelException(place, $"'{name}' already has an equation, on line {variable.Place.Line}", "Remove one of the two, or add up their right-hand sides");
        (variable.Place, variable.Rate) = (place, readRate());
        variables.Add(variable);
    }

    /// <summary>Refuses a use of the format's name for time, which would otherwise pass for a constant parameter.</summary>
    public void RefuseTime(string name)
    {
        if (Find(name) is { Rate: null } time)
            throw new ModelException(time.Place, $"'{name}' is the time, on which a formula cannot depend", "Use a variable of another name in its place, with the equation tau' = 1");
    }

    /// <summary>The model: its variables in the order of their equations, then its parameters in that of their first use.</summary>
    public Model ToModel(string name) => variables.Count == 0
        ? throw new ModelException(new(source), "there is no differential equation", ModelReader.EquationAdvice)
        : new(name, source, [.. variables, .. quantities.Values.Where(quantity => quantity.Rate is null)]);
}
