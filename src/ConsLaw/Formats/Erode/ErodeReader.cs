using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Erode;

/// <summary>Reads ERODE's <c>.ode</c> files: sections between <c>begin</c> and <c>end</c>, in which line ends mean nothing.</summary>
internal sealed class ErodeReader
{
    private const string SectionAdvice =
        "An ERODE model has sections such as 'begin init' ... 'end init' between 'begin model NAME' and 'end model'";
    private const string ValueAdvice = "ERODE writes values as k = 0.5";
    private const string EquationAdvice = "ERODE writes equations as d(x) = -k*x";
    private const string ReactionAdvice = "ERODE writes reactions as A + 2*B -> C , k";

    private static readonly Dialect Dialect = new(HasLineEnds: false, ["->", .. Dialect.LogicSigns]);
    private static readonly Number Zero = new(0);

    private readonly Lexer lexer;
    private readonly ModelBuilder model;
    private readonly FormulaParser formulas;
    private readonly List<Participant> side = [];
    private readonly string reactionPrefix;
    private bool hasNotedWholeRate;

    public ErodeReader(SourceText source)
    {
        (lexer, model) = (new(source, Dialect), new(source.Name));
        reactionPrefix = ModelBuilder.UnusedPrefix(source.Text, "R");
        formulas = new(lexer, (name, place) =>
            name == "time" && model.Find(name) is null
                ? new Builtin(name) { Place = place }
                : model.ReferShared(name, place)
        )
        {
            Call = InfixFunctions.Known,
            EndsAtOperands = true,
        };
    }

    // BioNetGen's files have sections too, but no 'init', and no name after 'begin model'.
    public static bool Recognises(SourceText source) =>
        Openings.Has(source.Text, "begin", rest =>
            rest[..Openings.WordLength(rest)] is "init" or "inits" or "ODE" or "Boolean"
            || (rest.StartsWith("model ") && Openings.WordLength(rest[5..].TrimStart(' ')) > 0)
        );

    public Model Read(string name)
    {
        (SourcePlace? openModel, bool hasModel) = (null, false);
        while (lexer.Current.Kind != TokenKind.End)
        {
            SourcePlace place = lexer.Place;
            if (lexer.TryTake("end"))
            {
                lexer.Expect("model", SectionAdvice);
                openModel = null;
            }
            else if (!lexer.TryTake("begin"))
            {
                SkipCommand();
            }
            else if (lexer.TryTake("model"))
            {
                name = !hasModel
                    ? ReadTitle(place.Line) ?? name
                    : throw new ModelException(place, "this is a second model", "Give each model a file of its own");
                (openModel, hasModel) = (place, true);
                SkipBracket("[", "]");
            }
            else
            {
                ReadSection(place);
            }
        }

        if (openModel is { } start)
            throw new ModelException(
                start,
                "this model has no 'end model'",
                "Add it, or check that the file is complete"
            );
        NoteUndeclared("species without initial values", quantity => quantity.Kind == QuantityKind.Species);
        NoteUndeclared("constant parameters", quantity => quantity.Kind != QuantityKind.Species);
        return model.ToModel(name);
    }

    // ERODE requires declarations, but other tools that use its format do not.
    private void NoteUndeclared(string meaning, Func<Quantity, bool> applies)
    {
        const int Shown = 5;
        string[] names = [.. model.Undeclared.Where(applies).Select(quantity => quantity.Name)];
        if (names.Length > 0)
            model.Notes.Add(
                $"Undeclared names were taken to be {meaning}: {string.Join(", ", names.Take(Shown))}{(names.Length > Shown ? $" and {names.Length - Shown} more" : "")}."
            );
    }

    // Other tools write titles of several words.
    private string? ReadTitle(int line)
    {
        List<string> words = [];
        while (
            lexer.Current.Line == line && lexer.Current.Kind != TokenKind.End && !lexer.At("begin") && !lexer.At("[")
        )
            words.Add(lexer.TakeWord());
        return words.Count == 0 ? null : string.Join(' ', words);
    }

    private void ReadSection(SourcePlace place)
    {
        string section = lexer.ExpectName(SectionAdvice);
        Action readItem = section switch
        {
            "parameters" or "symbolic" => () => ReadDeclaration(initial: null).IsConstant = true,
            "init" or "inits" => () => model.MakeSpecies(ReadDeclaration(Zero)),
            "alginit" => () => ReadDeclaration(Zero),
            "ODE" => ReadEquation,
            "algebraic" => ReadAlgebraicRule,
            "reactions" => ReadReaction,
            "partition" or "views" or "constraints" => () => lexer.Take(),
            "Boolean" => throw new ModelException(
                place,
                "this is a Boolean network, which has no differential equations",
                "Give a model with an ODE or a reactions section"
            ),
            _ => throw new ModelException(
                place,
                $"ERODE has no section '{section}'",
                Spelling.Advice(section, ["parameters", "init", "partition", "ODE", "reactions", "views"])
            ),
        };
        if (section == "symbolic")
            lexer.Expect("parameters", SectionAdvice);
        while (!lexer.TryTake("end"))
        {
            if (lexer.Current.Kind == TokenKind.End || lexer.At("begin"))
                throw new ModelException(
                    place,
                    $"this section has no 'end {section}'",
                    "Add it, or check that the file is complete"
                );
            readItem();
        }

        lexer.Expect(section, SectionAdvice);
        if (section == "symbolic")
            lexer.Expect("parameters", SectionAdvice);
    }

    // A command, such as this=reduceBE(…), or a setting, such as precision = 8.
    private void SkipCommand()
    {
        SourcePlace place = lexer.Place;
        string command =
            lexer.Current.Kind == TokenKind.Name
                ? lexer.Take().Text
                : throw lexer.Unexpected("a section or a command", SectionAdvice);
        if (command == "load" || command.StartsWith("import", StringComparison.Ordinal))
            throw new ModelException(
                place,
                $"'{command}' takes the model from another file",
                "Give that file, or one that ERODE has exported"
            );
        if (command == "unique")
            lexer.Expect("reagents", SectionAdvice);
        if (lexer.TryTake("="))
            lexer.Take();
        else if (!lexer.At("(") && command != "newline")
            throw new ModelException(place, $"'{command}' is outside every section, and is no command", SectionAdvice);
        SkipBracket("(", ")");
    }

    private void SkipBracket(string open, string close)
    {
        for (int depth = lexer.TryTake(open) ? 1 : 0; depth > 0; lexer.Take())
        {
            if (lexer.Current.Kind == TokenKind.End)
                throw lexer.Unexpected($"'{close}'", "Close the bracket, or check that the file is complete");
            depth +=
                lexer.At(open) ? 1
                : lexer.At(close) ? -1
                : 0;
        }
    }

    // name [= value] [("display name")]
    private Quantity ReadDeclaration(Expression? initial)
    {
        SourcePlace place = lexer.Place;
        Quantity quantity = model.Declare(lexer.ExpectName(ValueAdvice), place);
        quantity.Initial = lexer.TryTake("=") ? formulas.Parse() : initial;
        if (
            lexer.Current.Kind == TokenKind.Name
            && lexer.Current.Line == place.Line
            && quantity.Initial != initial
            && lexer.Peek().Text != "="
            && !lexer.At("end")
        )
            throw lexer.Unexpected("an operator", FormulaParser.ProductAdvice);
        if (lexer.TryTake("("))
        {
            quantity.DisplayName =
                lexer.Current.Kind == TokenKind.Quoted
                    ? lexer.Take().Text
                    : throw lexer.Unexpected("a name in quotes", "ERODE writes x = 1 (\"name\")");
            lexer.Expect(")", ValueAdvice);
        }

        return quantity;
    }

    private void ReadEquation()
    {
        lexer.Expect("d", EquationAdvice);
        lexer.Expect("(", EquationAdvice);
        SourcePlace place = lexer.Place;
        Quantity species = ReadSpecies(EquationAdvice);
        lexer.Expect(")", EquationAdvice);
        lexer.Expect("=", EquationAdvice);
        model.AddEquation(species.Name, place, formulas.Parse);
    }

    private void ReadAlgebraicRule()
    {
        SourcePlace place = lexer.Place;
        Expression variable = model.Refer(lexer.ExpectName(ValueAdvice), place);
        lexer.Expect("=", ValueAdvice);
        model.AlgebraicRules.Add(new Sum(formulas.Parse(), new Negation(variable)) { Place = place });
    }

    private void ReadReaction()
    {
        SourcePlace place = lexer.Place;
        Participant[] reactants = ReadSide();
        lexer.Expect("->", ReactionAdvice);
        var reaction = new Reaction($"{reactionPrefix}{model.Reactions.Count + 1}", place)
        {
            Reactants = reactants,
            Products = ReadSide(),
        };
        lexer.Expect(",", ReactionAdvice);
        reaction.Rate =
            lexer.TryTake("arbitrary") ? formulas.Parse()
            : lexer.At("Hill") && model.Find("Hill") is null ? SkipHillRate()
            : ReadMassAction(reactants, place);
        if (lexer.TryTake("["))
        {
            List<string> words = [];
            while (!lexer.TryTake("]"))
                words.Add(lexer.ExpectName("ERODE names a reaction as [name]"));
            reaction.DisplayName = words.Count == 0 ? null : string.Join(' ', words);
        }

        model.Reactions.Add(reaction);
    }

    // 2*A -> B , k has the rate k*A^2, with no factor of 1/2.
    private Expression ReadMassAction(Participant[] reactants, SourcePlace place)
    {
        Expression coefficient = formulas.Parse();
        if (!hasNotedWholeRate && coefficient is not Number && NamesReactant(coefficient, reactants))
        {
            hasNotedWholeRate = true;
            model.Notes.Add(
                $"A rate without 'arbitrary' is a mass-action coefficient, and was multiplied by the reactants even where it names them, as on line {place.Line}. If such a formula is the whole rate, write 'arbitrary' before it."
            );
        }

        return model.MassAction(coefficient, reactants, place);

        static bool NamesReactant(Expression formula, Participant[] reactants) =>
            formula is Reference name
                ? Array.Exists(reactants, reactant => reactant.Species.Name == name.Name)
                : formula.Operands.Any(operand => NamesReactant(operand, reactants));
    }

    // ERODE's grammar gives the five constants but not the formula. Laws that hold for every rate hold for this one.
    private Unspecified SkipHillRate()
    {
        SourcePlace place = lexer.Place;
        lexer.Take();
        foreach (string constant in (ReadOnlySpan<string>)["h_K", "h_R1", "h_R2", "h_n1", "h_n2"])
        {
            lexer.Expect(
                constant,
                "ERODE writes Hill h_K 1 h_R1 1 h_R2 1 h_n1 2 h_n2 2; or write 'arbitrary' and the formula"
            );
            formulas.Parse();
        }

        return new($"the Hill rate on line {place.Line}") { Place = place };
    }

    private Participant[] ReadSide()
    {
        side.Clear();
        do
        {
            Number multiplicity = ModelBuilder.One;
            if (lexer.Current.Kind == TokenKind.Number)
            {
                multiplicity = formulas.ParseNumber();
                lexer.Expect("*", ReactionAdvice);
            }

            side.Add(new(ReadSpecies(ReactionAdvice), multiplicity));
        } while (lexer.TryTake("+"));
        return [.. side];
    }

    private Quantity ReadSpecies(string advice)
    {
        SourcePlace place = lexer.Place;
        string name = lexer.ExpectName(advice);
        Quantity species = model.Mention(name, place);
        return species.Kind == QuantityKind.Species ? species
            : !species.IsConstant ? model.MakeSpecies(species)
            : throw new ModelException(
                place,
                $"'{name}' is a parameter, and not a species",
                "Move it between 'begin init' and 'end init'"
            );
    }
}
