using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Erode;

/// <summary>
/// Reads ERODE's <c>.ode</c> files: sections between <c>begin</c> and <c>end</c>, in which line ends mean nothing.
/// </summary>
internal sealed class ErodeReader
{
    private const string SectionAdvice =
        "An ERODE model has sections such as 'begin init' ... 'end init' "
        + "between 'begin model NAME' and 'end model'";
    private const string ValueAdvice = "ERODE writes values as k = 0.5";
    private const string EquationAdvice = "ERODE writes equations as d(x) = -k*x";
    private const string IncompleteAdvice = "Add it, or check that the file is complete";

    private static readonly Dialect Dialect = new(HasLineEnds: false, ["->", .. Dialect.LogicSigns]);
    private static readonly Number Zero = new(0);

    private readonly Lexer lexer;
    private readonly ModelBuilder model;
    private readonly FormulaParser formulas;
    private readonly ErodeReactions reactions;
    private SourcePlace? disputedPower;

    public ErodeReader(SourceText source)
    {
        (lexer, model) = (new(source, Dialect), new(source.Name));
        formulas = new(lexer, Refer)
        {
            Call = InfixFunctions.Known,
            EndsAtOperands = true,
            OnDisputedPower = place => disputedPower ??= place,
        };
        reactions = new(lexer, model, formulas, ModelBuilder.UnusedPrefix(source.Text, "R"));
    }

    /// <summary>BioNetGen's files have sections too, but no 'init', and no name after 'begin model'.</summary>
    /// <param name="source">The text.</param>
    /// <param name="start">Its tokens, none of which is taken.</param>
    public static bool Recognises(SourceText source, Lexer start) =>
        Openings.Has(source.Text, "begin", IsOwnSection) || start.LookAhead(OpensModel);

    public Model Read(string name)
    {
        (SourcePlace? openModel, bool hasModel) = (null, false);
        while (!lexer.AtEnd)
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
                if (hasModel)
                    throw new ModelException(place, "this is a second model", "Give each model a file of its own");
                name = ReadTitle(place.Line) ?? name;
                (openModel, hasModel) = (place, true);
                SkipBracket("[", "]");
            }
            else
            {
                ReadSection(place);
            }
        }

        if (openModel is { } start)
            throw new ModelException(start, "this model has no 'end model'", IncompleteAdvice);
        NoteDisputedPower();
        NoteUndeclared("species without initial values", quantity => quantity.Kind == QuantityKind.Species);
        NoteUndeclared("constant parameters", quantity => quantity.Kind != QuantityKind.Species);
        return model.ToModel(name);
    }

    private static bool IsOwnSection(ReadOnlySpan<char> afterBegin)
    {
        if (afterBegin[..Openings.WordLength(afterBegin)] is "init" or "inits" or "ODE" or "Boolean")
            return true;
        return afterBegin.StartsWith("model ") && Openings.WordLength(afterBegin["model".Length..].TrimStart(' ')) > 0;
    }

    // The start of a model, after any settings, wherever its lines are broken.
    private static bool OpensModel(Lexer ahead)
    {
        while (ahead.TryTake("precision") || (ahead.TryTake("unique") && ahead.TryTake("reagents")))
        {
            if (!ahead.TryTake("="))
                return false;
            ahead.Take();
        }

        return ahead.TryTake("begin") && ahead.TryTake("model") && AtOneWordTitle(ahead);
    }

    private static bool AtOneWordTitle(Lexer ahead) =>
        ahead.AtName && !ahead.At("begin") && ahead.Peek().Text is "begin" or "[";

    private Expression Refer(string name, SourcePlace place) =>
        name == "time" && model.Find(name) is null
            ? new Builtin(name) { Place = place }
            : model.ReferShared(name, place);

    // ERODE brackets such powers when it writes a file, so these come from a person or another tool.
    private void NoteDisputedPower()
    {
        if (disputedPower is not { } first)
            return;
        model.Notes.Add(
            "-x^2 was read as -(x^2), and x^2^3 as x^(2^3), while ERODE itself reads (-x)^2 and (x^2)^3. "
                + $"Add brackets to such powers, of which the first is on line {first.Line}, column {first.Column}."
        );
    }

    // ERODE requires declarations, but other tools that use its format do not.
    private void NoteUndeclared(string meaning, Func<Quantity, bool> applies)
    {
        string[] names = [.. model.Undeclared.Where(applies).Select(quantity => quantity.Name)];
        if (names.Length > 0)
            model.Notes.Add($"Undeclared names were taken to be {meaning}: {NameList.Short(names)}.");
    }

    // Other tools write titles of several words.
    private string? ReadTitle(int line)
    {
        if (lexer.Current.Line != line && AtOneWordTitle(lexer))
            return lexer.Take().Text;
        List<string> words = [];
        while (lexer.Current.Line == line && !lexer.AtEnd && !lexer.At("begin") && !lexer.At("["))
            words.Add(lexer.TakeWord());
        return words.Count == 0 ? null : string.Join(' ', words);
    }

    private void ReadSection(SourcePlace place)
    {
        string section = lexer.ExpectName(SectionAdvice);
        Action readItem = ItemReader(section, place);
        if (section == "symbolic")
            lexer.Expect("parameters", SectionAdvice);
        while (!lexer.TryTake("end"))
        {
            if (lexer.AtEnd || lexer.At("begin"))
                throw new ModelException(place, $"this section has no 'end {section}'", IncompleteAdvice);
            readItem();
        }

        lexer.Expect(section, SectionAdvice);
        if (section == "symbolic")
            lexer.Expect("parameters", SectionAdvice);
    }

    private Action ItemReader(string section, SourcePlace place) =>
        section switch
        {
            "parameters" or "symbolic" => () => ReadDeclaration(byDefault: null).IsConstant = true,
            "init" or "inits" => () => model.MakeSpecies(ReadDeclaration(Zero)),
            "alginit" => () => ReadDeclaration(Zero),
            "ODE" => ReadEquation,
            "algebraic" => ReadAlgebraicRule,
            "reactions" => reactions.Read,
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

    // A command, such as this=reduceBE(…), or a setting, such as precision = 8.
    private void SkipCommand()
    {
        SourcePlace place = lexer.Place;
        if (!lexer.AtName)
            throw lexer.Unexpected("a section or a command", SectionAdvice);
        string command = lexer.Take().Text;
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
        if (!lexer.TryTake(open))
            return;
        for (int depth = 1; depth > 0; lexer.Take())
        {
            if (lexer.AtEnd)
                throw lexer.Unexpected($"'{close}'", "Close the bracket, or check that the file is complete");
            if (lexer.At(open))
                depth++;
            else if (lexer.At(close))
                depth--;
        }
    }

    // name [= value] [("display name")]
    private Quantity ReadDeclaration(Expression? byDefault)
    {
        SourcePlace place = lexer.Place;
        Quantity quantity = model.Declare(lexer.ExpectName(ValueAdvice), place);
        quantity.Initial = byDefault;
        if (lexer.TryTake("="))
        {
            quantity.Initial = formulas.Parse();
            if (AtLooseFactor(place.Line, nextNeedsValue: byDefault is null))
                throw lexer.Unexpected("an operator", FormulaParser.ProductAdvice);
        }

        if (lexer.TryTake("("))
        {
            if (lexer.Current.Kind != TokenKind.Quoted)
                throw lexer.Unexpected("a name in quotes", "ERODE writes x = 1 (\"name\")");
            quantity.DisplayName = lexer.Take().Text;
            lexer.Expect(")", ValueAdvice);
        }

        return quantity;
    }

    // The k of A = 2 k: a name after a value, on its line, that cannot start the next declaration.
    private bool AtLooseFactor(int line, bool nextNeedsValue)
    {
        if (!lexer.AtName || lexer.Current.Line != line || lexer.At("end") || lexer.Peek().Text == "=")
            return false;
        return nextNeedsValue || model.Find(lexer.Current.Text) is not null;
    }

    private void ReadEquation()
    {
        lexer.Expect("d", EquationAdvice);
        lexer.Expect("(", EquationAdvice);
        SourcePlace place = lexer.Place;
        Quantity species = reactions.ReadSpecies(EquationAdvice);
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
}
