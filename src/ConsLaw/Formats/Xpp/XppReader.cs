using System.Text.RegularExpressions;
using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Xpp;

/// <summary>Reads the ordinary differential equations of an XPPAUT file: first all its names, then its formulas.</summary>
internal sealed partial class XppReader
{
    private readonly ModelBuilder model;
    private readonly XppNames names;
    private readonly XppFormulas formulas;
    private readonly List<XppStatement> statements;

    // The names whose values are more than a number.
    private readonly List<string> truncated = [];

    public XppReader(SourceText source)
    {
        model = new(source.Name);
        names = new(model);
        formulas = new(model, names);
        statements = [.. new XppLines(source).Read().Select(XppStatement.Of)];
    }

    /// <summary>Whether a line is one that only XPP has.</summary>
    public static bool Recognises(SourceText source)
    {
        string text = Typography.Plain(source.Text);
        return OwnLine().IsMatch(text)
            && (source.Name.EndsWith(".ode", StringComparison.OrdinalIgnoreCase) || !text.Split('\n').Any(HasArrow));
    }

    public Model Read(string name)
    {
        statements.ForEach(Declare);
        statements.ForEach(Define);
        foreach (XppStatement statement in Those(XppKind.InitialValue).Where(statement => statement.Line.IsOfArray))
            ComputeInitial(statement);
        ReadEvents();
        KeepDerivedConstant();
        foreach (XppStatement statement in Those(XppKind.Auxiliary))
            AddAuxiliary(statement);

        model.Notes.AddRange(formulas.Notes());
        if (truncated.Count > 0)
            model.Notes.Add(
                $"As in XPP, only the number at the start of a value counts, or else 0: {NameList.Short(truncated)}."
            );
        string[] unknown = [.. Those(XppKind.Unknown).Select(statement => $"{statement.Line.Place.Line}").Distinct()];
        if (unknown.Length > 0)
            model.Notes.Add($"As in XPP, lines that are no statements were passed over: {NameList.Short(unknown)}.");
        return model.ToModel(name);
    }

    [GeneratedRegex(
        @"^[ \t]*(?:(?:d|done)[ \t]*(?:#.*)?$|@[ \t]*\w+[ \t]*=|(?:p|par|params?|parameters?|i|init|aux|num|number)[ \t]+\w+(?:\[[^\]\n]*\])?[ \t]*="
            + @"|(?:global[ \t]+[-+]?[01]|wiener|markov|table)[ \t]|%?\w*\[[0-9]+\.\.[0-9]+\]|\w+\(t\+1\)=)",
        RegexOptions.IgnoreCase | RegexOptions.Multiline
    )]
    private static partial Regex OwnLine();

    [GeneratedRegex("->|=>|:=")]
    private static partial Regex Arrow();

    [GeneratedRegex(@"(?<name>[^\s,=;]+)(?:\s*=\s*(?<value>[^\s,;]*))?")]
    private static partial Regex Item();

    [GeneratedRegex(@"^[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")]
    private static partial Regex LeadingNumber();

    [GeneratedRegex(@"\b(?:ran|normal|poisson) *\(", RegexOptions.IgnoreCase)]
    private static partial Regex RandomDraw();

    [GeneratedRegex(@"^[A-Za-z_]\w*$")]
    private static partial Regex Identifier();

    private static bool HasArrow(string line) => Arrow().IsMatch(line.Split('#', '"')[0]);

    private static IEnumerable<(string Name, string Value, SourcePlace Place)> Items(XppStatement list) =>
        from item in Item().Matches(list.Rest.Text.Split('#')[0])
        select (item.Groups["name"].Value, item.Groups["value"].Value, list.Line.PlaceOf(list.Start + item.Index));

    private static string Checked(string name, SourcePlace place) =>
        Identifier().IsMatch(name)
            ? name
            : throw new ModelException(place, $"{Token.Quote(name)} is not a name", "Write lists as a=1, b=2.5");

    private IEnumerable<XppStatement> Those(XppKind kind) => statements.Where(statement => statement.Kind == kind);

    private void Declare(XppStatement statement)
    {
        SourcePlace place = statement.Line.Place;
        switch (statement.Kind)
        {
            case XppKind.Equation or XppKind.AlgebraicVariable:
                names.Declare(Checked(statement.Name, place), statement.Kind, place).Initial = new Number(0);
                break;
            case XppKind.Fixed or XppKind.Derived:
                names.Declare(statement.Name, statement.Kind, place);
                break;
            case XppKind.Function when !names.Functions.TryAdd(statement.Name, statement):
                throw new ModelException(
                    place,
                    $"the function '{statement.Name}' is already defined",
                    "Remove one of the two"
                );
            case XppKind.Parameters or XppKind.Numbers:
                foreach ((string name, string value, SourcePlace at) in Items(statement))
                {
                    Quantity parameter = names.Declare(Checked(name, at), statement.Kind, at);
                    parameter.Initial = ValueOf(name, value, at);
                    parameter.IsConstant = true;
                }

                break;
            case XppKind.Options:
                ReadOptions(statement);
                break;
        }
    }

    private void ReadOptions(XppStatement statement)
    {
        foreach ((string name, string value, SourcePlace place) in Items(statement))
        {
            string option = name.ToLowerInvariant();
            if (option.StartsWith("meth", StringComparison.Ordinal) && value.ToLowerInvariant() is ['d', ..])
                throw XppStatement.Refusal(place, "a map in discrete time");
            if (option == "t0")
                formulas.StartTime = ValueOf(name, value, place).Value;
        }
    }

    private void Define(XppStatement statement)
    {
        SourcePlace place = statement.Line.Place;
        switch (statement.Kind)
        {
            case XppKind.Equation:
                model.AddEquation(statement.Name, place, () => formulas.Parse(statement.Rest));
                break;
            case XppKind.Fixed or XppKind.Derived:
                model.AddAssignment(statement.Name, place, () => formulas.Parse(statement.Rest));
                break;
            case XppKind.Function:
                string[] parameters = Array.ConvertAll(statement.Parameters, parameter => Checked(parameter, place));
                if (parameters.Distinct(StringComparer.OrdinalIgnoreCase).Count() < parameters.Length)
                    throw new ModelException(
                        place,
                        "two parameters of this function have the same name",
                        "Rename one of them"
                    );
                model.Functions[statement.Name] = new(
                    statement.Name,
                    parameters,
                    formulas.Parse(statement.Rest, parameters),
                    place
                );
                break;
            case XppKind.InitialValue when !statement.Line.IsOfArray:
                SetInitial(statement.Name, statement.Rest.Text.Trim(), place);
                break;
            case XppKind.InitialValues:
                foreach ((string name, string value, SourcePlace at) in Items(statement))
                    SetInitial(name, value, at);
                break;
            case XppKind.AlgebraicRule:
                model.AlgebraicRules.Add(formulas.Parse(statement.Rest));
                break;
            case XppKind.AlgebraicVariable when statement.Rest.Text.Length > 0:
                names.Get(statement.Name, place).Initial = formulas.Parse(statement.Rest);
                break;
        }
    }

    // Those that fire together do so in the order of the file, and each sees what the earlier ones did.
    private void ReadEvents()
    {
        var events = new XppEvents(model, names, formulas);
        foreach (XppStatement statement in Those(XppKind.Event))
            model.Events.Add(events.Read(statement, model.Unused($"global{model.Events.Count + 1}")));
        if (model.Events.Count < 2)
            return;
        foreach ((int index, ModelEvent change) in model.Events.Index())
            (change.Priority, change.UsesValuesFromTriggerTime) = (new Number(model.Events.Count - index), false);
    }

    private Quantity Variable(string name, SourcePlace place)
    {
        Quantity variable = names.Get(name, place);
        return names.KindOf(name) == XppKind.Equation
            ? variable
            : throw new ModelException(place, $"'{name}' has no equation", "Give initial values only to variables");
    }

    private void SetInitial(string name, string value, SourcePlace place) =>
        Variable(name, place).Initial = ValueOf(name, value, place);

    // XPP evaluates the x[1..9](0) of an array last, and takes all but the constants for 0.
    private void ComputeInitial(XppStatement statement)
    {
        Expression? ValueAtStart(string name) =>
            names.KindOf(name) is XppKind.Parameters or XppKind.Numbers or XppKind.Derived ? null : new Number(0);
        Variable(statement.Name, statement.Line.Place).Initial = RandomDraw().IsMatch(statement.Rest.Text)
            ? null
            : Folded.Substitute(formulas.Parse(statement.Rest), ValueAtStart);
    }

    private Number ValueOf(string name, string text, SourcePlace place)
    {
        string digits = LeadingNumber().Match(text).Value;
        if (digits.Length < text.Length)
            truncated.Add($"{name} = {Token.Quote(text)} on line {place.Line}");
        if (digits.Length == 0)
            return new(0);
        Expression magnitude = formulas.Parse(
            new(place.Source!, digits.TrimStart('+', '-')) { FirstLine = place.Line }
        );
        return (Number)(digits[0] == '-' ? Folded.Negation(magnitude) : magnitude);
    }

    // XPP computes a derived parameter before the run. As a rule it keeps its tie, which is right while that is constant.
    private void KeepDerivedConstant()
    {
        Quantity[] derived = [.. Those(XppKind.Derived).Select(statement => names.Find(statement.Name)!)];
        if (derived.Length == 0)
            return;
        ModelIndex index = ModelCheck.Apply(model.ToModel("")).Index;
        HashSet<string> varying =
        [
            .. from quantity in model.Quantities
            where quantity is { IsConstant: false, Assignment: null }
            select quantity.Name,
        ];
        var all = new Sum([.. derived.Select(parameter => new Reference(parameter.Name))]);
        Dependencies.Walk(all, index.Definition, [], (key, definition) =>
        {
            bool holdsTime = definition.Parts().Any(part => part is Builtin { Name: "time" });
            if (
                holdsTime
                || Dependencies.Uses(definition, withHistory: true).Select(Dependencies.KeyOf).Any(varying.Contains)
            )
                varying.Add(key);
        });
        foreach (Quantity parameter in derived.Where(parameter => varying.Contains(parameter.Name)))
            (parameter.Initial, parameter.Assignment, parameter.IsConstant) = (parameter.Assignment, null, true);
    }

    // No formula can use it, so it may have any title, even the name of something else.
    private void AddAuxiliary(XppStatement statement)
    {
        string word = string.Concat(statement.Name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
        string name = model.Unused(Identifier().IsMatch(word) ? word : $"aux{word}");
        model.Mention(name, statement.Line.Place, id: statement.Name).Assignment = formulas.Parse(statement.Rest);
    }
}
