using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Antimony;

/// <summary>
/// Reads Antimony's statements, and derivatives as people type them. A keyword is one only where a name
/// could not stand, so that a model may have a variable called <c>gene</c> or <c>end</c>.
/// </summary>
internal sealed class AntimonyReader
{
    private const string StatementAdvice =
        "Write an equation such as x' = -k*x*y, a reaction such as A + B -> C; k*A*B, or a value such as k = 0.5";
    private const string FlattenAdvice =
        "Flatten the model with libAntimony first, so that it is one model in one file";
    private const string FunctionAdvice = "Write a function as: function f(x, k) k*x end";

    private static readonly Dialect Dialect = new(
        HasLineEnds: true,
        ["<->", "<=>", .. Dialect.LogicSigns, ":=", "->", "=>"]
    );

    private readonly Lexer lexer;
    private readonly ModelBuilder builder;
    private readonly AntimonyModel model;
    private readonly AntimonyFormulas formulas;
    private readonly AntimonyProcesses processes;
    private bool differentiatesByT;
    private string? modelName;
    private SourcePlace? openModel;
    private SourcePlace? firstOutsideModel;

    private AntimonyReader(SourceText source, HashSet<string> corrections)
    {
        (lexer, builder) = (new(source, Dialect), new(source.Name));
        (model, formulas) = (new(builder), new(lexer, builder, corrections));
        processes = new(lexer, model, formulas);
        ReadStatements();
    }

    public static Model Read(SourceText source, string name)
    {
        var reader = new AntimonyReader(source, []);
        if (reader.formulas.Corrections(reader.model, reader.differentiatesByT) is { Count: > 0 } corrections)
            reader = new(source, corrections);
        reader.formulas.Check();
        return reader.model.Finish(reader.modelName ?? name, mayBeStatic: reader.modelName is not null);
    }

    public static bool EndsStatement(Token token) =>
        token is { Kind: TokenKind.End or TokenKind.LineEnd } or { Kind: TokenKind.Sign, Text: ";" };

    private void ReadStatements()
    {
        while (lexer.Current.Kind != TokenKind.End)
        {
            SourcePlace place = lexer.Place;
            if (TryReadBlockEdge())
                continue;
            if (!EndsStatement(lexer.Current) && !TryReadMetadata())
            {
                firstOutsideModel ??= openModel is null ? place : null;
                ReadStatement();
            }

            if (!EndsStatement(lexer.Current) && !(openModel is not null && lexer.At("end")))
                throw lexer.Unexpected(
                    "an operator or the end of the statement",
                    lexer.At(")")
                        ? "Remove the bracket, or open it"
                        : "Formulas use + - * / ^ and round brackets, and statements end at a line end or ;"
                );
            if (!lexer.At("end"))
                lexer.Take();
        }

        if (openModel is { } start)
            throw new ModelException(start, "this model has no 'end'", "Add it, or check that the file is complete");
        if (modelName is not null && firstOutsideModel is { } stray)
            throw new ModelException(
                stray,
                $"this statement is outside the model '{modelName}'",
                "Move it between 'model' and 'end'"
            );
    }

    // A function, or the start or end of the model. None of them needs a line of its own.
    private bool TryReadBlockEdge()
    {
        SourcePlace place = lexer.Place;
        if (lexer.At("end") && openModel is not null && EndsStatement(lexer.Peek()))
        {
            lexer.Take();
            openModel = null;
        }
        else if (lexer.At("function") && lexer.Peek().Kind == TokenKind.Name && lexer.Peek(2).Text == "(")
        {
            ReadFunction();
        }
        else if (
            (lexer.At("model") || lexer.At("module"))
            && lexer.Peek() is { Kind: TokenKind.Name } or { Text: "*" }
            && !lexer.LookAhead(IsAnnotation)
        )
        {
            if (modelName is not null)
                throw new ModelException(
                    place,
                    $"this is a second model after '{modelName}', and submodels are not read",
                    FlattenAdvice
                );
            lexer.Take();
            lexer.TryTake("*");
            (modelName, openModel) = (lexer.ExpectName("Write model name()"), place);
            if (lexer.At("("))
                ReadNameList("Write model name()");
        }
        else
        {
            return false;
        }

        return true;
    }

    private void ReadFunction()
    {
        lexer.Take();
        SourcePlace place = lexer.Place;
        string name = lexer.Take().Text;
        List<string> parameters = ReadNameList(FunctionAdvice);
        if (builder.Functions.GetValueOrDefault(name) is { } earlier)
            throw new ModelException(
                place,
                $"the function '{name}' is already defined, on line {earlier.Place.Line}",
                "Remove or rename one of the two"
            );
        if (parameters.Distinct().Count() < parameters.Count)
            throw new ModelException(place, $"two parameters of '{name}' have the same name", "Rename one of them");
        SkipSeparators();
        Expression body = lexer.At("end")
            ? new Unspecified($"the function {name}, which has no formula") { Place = place }
            : formulas.ParseBody(parameters);
        SkipSeparators();
        lexer.Expect("end", FunctionAdvice);
        builder.Functions.Add(name, new(name, parameters, body, place));

        void SkipSeparators()
        {
            while (lexer.Current.Kind == TokenKind.LineEnd || lexer.At(";"))
                lexer.Take();
        }
    }

    private List<string> ReadNameList(string advice)
    {
        List<string> names = [];
        lexer.Expect("(", advice);
        while (!lexer.TryTake(")"))
        {
            if (names.Count > 0)
                lexer.Expect(",", advice);
            names.Add(lexer.ExpectName(advice));
        }

        return names;
    }

    // A subject, a relation and quoted text, as in: x identity "…", or model creator1.name "…".
    private static bool IsAnnotation(Lexer lexer)
    {
        int words = 0;
        for (; lexer.Current.Kind == TokenKind.Name; words++)
        {
            lexer.Take();
            while (lexer.TryTake("."))
                lexer.Take();
        }

        return words == 2 && lexer.Current.Kind == TokenKind.Quoted;
    }

    // Statements that have no part in the equations, and so may stand outside the model.
    private bool TryReadMetadata()
    {
        if (lexer.Current.Kind != TokenKind.Name || lexer.Peek() is not ({ Kind: TokenKind.Name } or { Text: "." }))
            return false;
        if (lexer.Peek().Text == "is" && lexer.Peek(2).Kind == TokenKind.Quoted)
        {
            string name = lexer.Take().Text;
            lexer.Take();
            model.DisplayNames[name] = lexer.Take().Text;
        }
        else if (lexer.LookAhead(IsAnnotation))
        {
            while (lexer.Current.Kind != TokenKind.Quoted)
                lexer.Take();
            while (lexer.Take().Kind == TokenKind.Quoted && lexer.TryTake(","))
            {
                processes.SkipLineEnds();
                if (lexer.Current.Kind != TokenKind.Quoted)
                    throw lexer.Unexpected("quoted text", "Remove the comma after the last item");
            }
        }
        else if (
            lexer.At("unit")
            && lexer.Peek() is { Kind: TokenKind.Name } unit
            && (lexer.Peek(2).Text == "=" || EndsStatement(lexer.Peek(2)))
        )
        {
            formulas.Units.Add(unit.Text);
            SkipStatement();
        }
        else if (lexer.Peek().Text == "." && AntimonyWords.IsMetadata(lexer.Peek(2).Text))
        {
            SkipStatement();
        }
        else
        {
            return false;
        }

        return true;
    }

    private void SkipStatement()
    {
        while (!EndsStatement(lexer.Current))
            lexer.Take();
    }

    private void ReadStatement()
    {
        SourcePlace place = lexer.Place;
        if (TryReadKeywordStatement())
            return;
        (string? label, Quantity? compartment) = (null, null);
        if (
            lexer.Current.Kind == TokenKind.Name
            && lexer.Peek().Text is var next
            && (next == ":" || (next == "in" && lexer.Peek(3).Text == ":"))
        )
        {
            model.Label(label = lexer.Take().Text, place);
            compartment = processes.TryReadCompartment();
            lexer.Take();
        }

        if (processes.TryRead(label, compartment, place) || TrySkipConstraint())
            return;
        if (lexer.Current.Kind == TokenKind.Number && lexer.Peek().Text == "=")
        {
            Number left = formulas.ParseNumber();
            lexer.Take();
            builder.AlgebraicRules.Add(
                left.Value.IsZero ? formulas.Parse() : new Sum(formulas.Parse(), new Negation(left)) { Place = place }
            );
        }
        else if (label is not null)
        {
            throw lexer.Current.Kind == TokenKind.Name && lexer.Peek().Text == "("
                ? new ModelException(place, $"'{label}' is a submodel, and submodels are not read", FlattenAdvice)
                : lexer.Unexpected(
                    $"a reaction or an event after '{label}:'",
                    "Write J1: A -> B; k*A, or E1: at time > 5: A = 0, or an assignment rule as y := 2*x"
                );
        }
        else if (!TryReadEquation())
        {
            ReadItem(QuantityKind.Parameter, isDeclared: false);
        }
    }

    private bool TryReadKeywordStatement()
    {
        if (
            lexer.Current is not { Kind: TokenKind.Name, Text: var word }
            || lexer.Peek()
                is not ({ Kind: TokenKind.Name or TokenKind.Quoted, Text: not ("in" or "has") } or { Text: "$" })
        )
            return false;
        if (word is "import" or "delete" or "DNA" or "gene" or "operator")
            throw new ModelException(
                lexer.Place,
                $"'{word}' belongs to Antimony's modules and DNA strands, which are not read",
                FlattenAdvice
            );
        if (word is "geneProduct" or "reaction" or "event")
        {
            // These declare what a later statement defines in full.
            do
            {
                lexer.Take();
                lexer.ExpectName("List only names here, and define each in a statement of its own");
            } while (lexer.At(","));
            return true;
        }

        (QuantityKind kind, bool? isConstant, bool isAmount, int keywords) = (QuantityKind.Parameter, null, false, 0);
        for (
            ;
            lexer.Current.Text
                is "const"
                    or "ext"
                    or "var"
                    or "substanceOnly"
                    or "species"
                    or "compartment"
                    or "formula"
                && lexer.Peek() is { Kind: TokenKind.Name, Text: not ("in" or "has") } or { Text: "$" };
            keywords++
        )
        {
            string keyword = lexer.Take().Text;
            isConstant = keyword is "const" or "ext" or "var" ? keyword != "var" : isConstant;
            isAmount |= keyword == "substanceOnly";
            kind =
                keyword is "species" or "substanceOnly" ? QuantityKind.Species
                : keyword == "compartment" ? QuantityKind.Compartment
                : kind;
        }

        while (keywords > 0)
        {
            Quantity quantity = ReadItem(kind, isDeclared: true);
            quantity.HasOnlySubstanceUnits |= isAmount;
            if (isConstant is { } constant)
                model.SetConstant(quantity, constant);
            if (!lexer.At(",") || lexer.Peek().Kind == TokenKind.Number || !lexer.TryTake(","))
                return true;
            processes.SkipLineEnds();
        }

        return false;
    }

    // Bounds and objectives select among trajectories, and change none.
    private bool TrySkipConstraint()
    {
        Token next = lexer.Peek();
        bool isMarked =
            lexer.Current.Text is "constraint" or "maximize" or "minimize"
            && next is { Kind: TokenKind.Name or TokenKind.Number } or { Text: ":" or "-" };
        int sign = lexer.At("-") ? 2 : 1;
        if (
            !isMarked
            && (
                lexer.Peek(sign) is not { Text: "<" or "<=" or ">" or ">=" or "!=" } relation
                || (relation.Text == "<" && lexer.Peek(sign + 1).Text == "-" && relation.Touches(lexer.Peek(sign + 1)))
            )
        )
            return false;
        SkipStatement();
        return true;
    }

    // An equation in one of the notations that Antimony itself lacks, or with a prime.
    private bool TryReadEquation()
    {
        SourcePlace place = lexer.Place;
        if (
            lexer.Current.Kind != TokenKind.Name
            || !lexer.LookAhead(ahead => TryReadDerivative(ahead.Take().Text) is not null)
        )
            return false;
        ReadRate(model.Define(TryReadDerivative(lexer.Take().Text)!, place), place);
        return true;
    }

    private void ReadRate(Quantity variable, SourcePlace place)
    {
        lexer.Expect(
            "=",
            lexer.At("'") || lexer.At("″")
                ? "Write a second derivative as two equations, x' = v and v' = ..."
                : StatementAdvice
        );
        builder.AddEquation(variable.Name, place, formulas.Parse);
    }

    // A name with what is said of it: [$] name [in compartment] [= value | := rule | ' = rate | has unit].
    private Quantity ReadItem(QuantityKind kind, bool isDeclared)
    {
        bool isBoundary = lexer.TryTake("$");
        SourcePlace place = lexer.Place;
        if (lexer.Current.Kind != TokenKind.Name)
            throw lexer.Unexpected(
                isDeclared ? "a name" : "an equation, a reaction or a value",
                isDeclared
                    ? "Declare names as in: species A, B"
                    : $"{StatementAdvice}; to continue a formula, end the line before with \\"
            );
        string name = lexer.Take().Text;
        if (lexer.TryTake("."))
            return ReadConversionFactor(name, place);
        Quantity quantity = model.Define(name, place, kind);
        quantity.IsBoundary |= isBoundary;
        Quantity? compartment = processes.TryReadCompartment();
        if (lexer.At("(") && lexer.Peek().Text == "0" && lexer.Peek(2).Text == ")")
            Skip(3);
        if (lexer.TryTake("="))
        {
            // As in Antimony, a later value replaces an earlier one. libAntimony writes "x = ;" where there is none.
            quantity.Initial =
                lexer.At(";") ? null
                : quantity.Assignment is null ? formulas.ParseValue()
                : throw new ModelException(
                    place,
                    $"'{name}' has an assignment rule, on line {quantity.Place.Line}, which also gives its initial value",
                    "Remove the value or the rule"
                );
        }
        else if (lexer.TryTake(":="))
        {
            builder.AddAssignment(name, place, formulas.Parse);
        }
        else if (lexer.TryTake("'"))
        {
            ReadRate(quantity, place);
        }
        else if (lexer.TryTake("has"))
        {
            while (!EndsStatement(lexer.Current) && !lexer.At(","))
                formulas.Units.Add(lexer.Take().Text);
        }
        else if (!isDeclared && !isBoundary && compartment is null)
        {
            throw lexer.At("is")
            || (lexer.At("-") && lexer.Peek().Text == "-")
            || (lexer.At("(") && lexer.Peek().Text == ")")
                ? new ModelException(
                    place,
                    "submodels, synonyms and DNA strands are not read",
                    $"{FlattenAdvice}; a reaction's arrow is ->, and a display name needs quotes"
                )
                : lexer.Unexpected($"a prime ('), '=', ':=' or '->' after '{name}'", StatementAdvice);
        }

        quantity.Compartment = processes.TryReadCompartment() ?? compartment ?? quantity.Compartment;
        return quantity;
    }

    private Quantity ReadConversionFactor(string owner, SourcePlace place)
    {
        const string Advice = "Write S.conversionFactor = name";
        if (!lexer.TryTake("conversionFactor"))
            throw new ModelException(
                place,
                $"{lexer.Current} is no known property of '{owner}', and submodels are not read",
                "Remove the statement, or use a name without a point"
            );
        lexer.Expect("=", Advice);
        Quantity factor = builder.Mention(lexer.ExpectName(Advice), place);
        return owner == "model" || owner == modelName
            ? model.ConversionFactor = factor
            : model.Define(owner, place, QuantityKind.Species).ConversionFactor = factor;
    }

    // The variable of x', ẋ, dx/dt, d x/dt, d(x)/dt or d[x]/dt, whose first word has been taken; null for any other statement.
    private string? TryReadDerivative(string word)
    {
        if (lexer.TryTake("'"))
            return word;
        if (word is "ẋ" or "ẏ" or "ż")
            return word == "ẋ" ? "x"
                : word == "ẏ" ? "y"
                : "z";
        string variable;
        if (word is ['d', _, ..] && !char.IsAsciiDigit(word[1]) && lexer.At("/"))
        {
            variable = word[1..];
        }
        else if (word == "d" && lexer.Current.Kind == TokenKind.Name && lexer.Peek().Text == "/")
        {
            variable = lexer.Take().Text;
        }
        else if (word == "d" && (lexer.At("(") || lexer.At("[")) && lexer.Peek().Kind == TokenKind.Name)
        {
            string close = lexer.Take().Text == "(" ? ")" : "]";
            variable = lexer.Take().Text;
            lexer.Expect(close, StatementAdvice);
        }
        else
        {
            return null;
        }

        lexer.Expect("/", StatementAdvice);
        lexer.Expect("dt", "Write a derivative as dx/dt or x'");
        differentiatesByT = true;
        return variable;
    }

    private void Skip(int tokens)
    {
        for (int i = 0; i < tokens; i++)
            lexer.Take();
    }
}
