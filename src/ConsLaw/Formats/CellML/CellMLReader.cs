using ConsLaw.Formats.Modules;
using ConsLaw.Formats.Sbml;
using ConsLaw.Models;

namespace ConsLaw.Formats.CellML;

/// <summary>Reads CellML 1.0, 1.1 and 2.0. Metadata, and the units of numbers, have no part in the equations.</summary>
internal static class CellMLReader
{
    public static Model Read(XmlTree root, Location? location, string name)
    {
        var main = new CellMLFile(root, location);
        var files = new LocalFiles<CellMLFile>(file => new(XmlTreeReader.Read(file), file.Location));
        files.Add(location, main);
        var nesting = new Nesting();
        var assembly = new Assembly(main, files, nesting);
        if (assembly.Components is [])
            throw new ModelException(root.Place, "this CellML file has no component", "Name the model that imports it");

        Statement[] statements = [.. assembly.Components.SelectMany(StatementsOf)];
        HashSet<Variable> subjects = [.. statements.Select(statement => statement.Subject).OfType<Variable>()];
        Variable[] bound = [.. statements.SelectMany(statement => statement.BoundVariables)];
        var symbols = new CellMLSymbols(assembly, subjects, bound, new(files, nesting), nesting);
        Equation[] equations = [.. statements.Select(statement => statement.Read(symbols))];
        return ToModel(root["name"] ?? name, root.Place.Source!, symbols, equations);
    }

    private static IEnumerable<Statement> StatementsOf(Component component) =>
        from element in component.Equations()
        select MathMLReader.Unwrap(element) is { Name: "apply", Children: [{ Name: "eq" }, var left, var right] }
            ? new Statement(component, left, right, element.Place)
            : throw new ModelException(
                element.Place,
                "this is not an equation with two sides",
                "Write <apply><eq/> and the two sides"
            );

    private static Model ToModel(string name, string source, CellMLSymbols symbols, Equation[] equations)
    {
        Quantity[] others = [.. symbols.Quantities.Where(quantity => !symbols.Derivatives.ContainsKey(quantity))];
        foreach (Quantity quantity in others)
            quantity.IsConstant = quantity.Initial is not null;
        List<Expression> rules = new Causality(equations, others.Concat(symbols.Derivatives.Values)).AlgebraicRules;
        foreach (Quantity defined in others.Where(quantity => quantity.Assignment is not null))
            (defined.Initial, defined.IsConstant) = (null, false);

        Dictionary<string, int> uses = new(equations.SelectMany(equation => equation.Names).CountBy(used => used));
        List<Quantity> derivatives = SetRates(symbols, uses);
        List<string> notes = [];
        var model = new Model(name, source, [.. symbols.Quantities, .. derivatives])
        {
            AlgebraicRules = rules,
            Notes = notes,
        };
        rules.ForEach(rule => ProvideUnknown(rule, model));
        HashSet<Quantity> unknowns = Roles.Algebraic(model);
        if (derivatives.Find(rate => rate.Assignment is null && !unknowns.Contains(rate)) is { } open)
            throw new ModelException(open.Place, "no equation gives this derivative", "Add one");

        IEnumerable<Quantity> inputs = others.Where(quantity => (quantity.Initial ?? quantity.Assignment) is null);
        notes.AddRange(
            Notes([.. inputs.Except(unknowns).Select(input => input.Name).Where(uses.ContainsKey)], symbols.Time)
        );
        return model;
    }

    // Returns the derivatives that stay quantities, because more than their own equation uses them.
    private static List<Quantity> SetRates(CellMLSymbols symbols, Dictionary<string, int> uses)
    {
        List<Quantity> kept = [];
        foreach ((Quantity state, Quantity derivative) in symbols.Derivatives)
        {
            state.Rate = uses.GetValueOrDefault(derivative.Name) == 1 ? derivative.Assignment : null;
            if (state.Rate is not null)
                continue;
            state.Rate = new Reference(derivative.Name) { Place = derivative.Place };
            kept.Add(derivative);
        }

        return kept;
    }

    // Where all that a rule could determine have initial values, any of those may be a first guess.
    private static void ProvideUnknown(Expression rule, Model model)
    {
        Quantity[] free = [.. model.Index.QuantitiesIn(rule).Where(used => (used.Rate ?? used.Assignment) is null)];
        if (free is [])
            throw new ModelException(
                rule.Place,
                "other equations already determine every variable of this one",
                "Remove one of them"
            );
        if (free.All(quantity => quantity.IsConstant))
            Array.ForEach(free, quantity => quantity.IsConstant = false);
    }

    private static IEnumerable<string> Notes(List<string> inputs, Variable? time)
    {
        if (inputs.Count > 0)
            yield return $"These have neither a value nor an equation, and are taken to be constant: {NameList.Short(inputs)}.";
        if (time?.InitialValue is { } start && !(Rational.TryParse(start, out Rational value) && value.IsZero))
            yield return $"The time starts at 0, although {time} has the initial value {start}.";
    }

    // An equation as it is written. The symbols depend on all of them, and its formulas on the symbols.
    private sealed record Statement(Component Component, XmlTree Left, XmlTree Right, SourcePlace Place)
    {
        public Variable? Subject => ComponentScope.Named(Left, Component) is { IsInput: false } own ? own : null;

        public IEnumerable<Variable> BoundVariables =>
            Left.Descendants()
                .Concat(Right.Descendants())
                .Where(element => element.Name == "bvar")
                .Select(bound => ComponentScope.Named(bound.Child("ci"), Component))
                .OfType<Variable>();

        public Equation Read(CellMLSymbols symbols)
        {
            var mathML = new MathMLReader(new ComponentScope(Component, symbols));
            Expression left = mathML.Read(Left);
            bool hasSubject = Subject is not null || Left.Children is [{ Name: "diff" }, ..];
            string? subject = hasSubject ? left.Parts().OfType<Reference>().FirstOrDefault()?.Name : null;
            return new(left, mathML.Read(Right), Place) { Subject = subject };
        }
    }
}
