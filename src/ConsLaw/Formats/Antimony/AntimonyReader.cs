using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Antimony;

/// <summary>
/// Reads Antimony's statements, and derivatives as people type them. A keyword is one only where a name
/// could not stand, so that a model may have a variable called <c>gene</c> or <c>end</c>.
/// </summary>
internal sealed class AntimonyReader
{
    private const string FunctionAdvice = "Write a function as: function f(x, k) k*x end";
    private const string ModelAdvice = "Write model name()";

    private readonly Lexer lexer;
    private readonly ModelBuilder builder;
    private readonly AntimonyModel model;
    private readonly AntimonyFormulas formulas;
    private readonly AntimonyMetadata metadata;
    private readonly AntimonyReactions reactions;
    private readonly AntimonyEvents events;
    private readonly AntimonyDeclarations declarations;
    private SourcePlace? openModel;
    private SourcePlace? firstOutsideModel;

    private AntimonyReader(SourceText source, HashSet<string> corrections)
    {
        lexer = new(source, AntimonySyntax.Dialect);
        builder = new(source.Name);
        model = new(builder);
        formulas = new(lexer, builder, model, corrections);
        metadata = new(lexer, model, formulas.Units);
        reactions = new(lexer, model, formulas);
        events = new(lexer, model, formulas);
        declarations = new(lexer, builder, model, formulas, reactions);
        ReadStatements();
    }

    private string? ModelName => declarations.ModelName;

    public static Model Read(SourceText source, string name)
    {
        var reader = new AntimonyReader(source, []);
        HashSet<string> corrections = reader.formulas.Corrections(reader.declarations.DifferentiatesByT);
        if (corrections.Count > 0)
            reader = new(source, corrections);
        reader.formulas.Check();
        return reader.model.Finish(reader.ModelName ?? name, mayBeStatic: reader.ModelName is not null);
    }

    private void ReadStatements()
    {
        while (!lexer.AtEnd)
        {
            if (TryReadBlockEdge())
                continue;
            if (AtDashedModelName())
                lexer.JoinDashedName();
            if (!lexer.AtStatementEnd() && !metadata.TryRead())
            {
                if (openModel is null)
                    firstOutsideModel ??= lexer.Place;
                ReadStatement();
            }

            EndStatement();
        }

        if (openModel is { } start)
            throw new ModelException(start, "this model has no 'end'", "Add it, or check that the file is complete");
        if (ModelName is not null && firstOutsideModel is { } stray)
            throw new ModelException(
                stray,
                $"this statement is outside the model '{ModelName}'",
                "Move it between 'model' and 'end'"
            );
    }

    // The model's 'end' also ends its last statement.
    private void EndStatement()
    {
        const string Advice = "Formulas use + - * / ^ and round brackets, and statements end at a line end or ;";
        if (openModel is not null && lexer.At("end"))
            return;
        if (!lexer.AtStatementEnd())
            throw lexer.Unexpected(
                "an operator or the end of the statement",
                lexer.At(")") ? "Remove the bracket, or open it" : Advice
            );
        lexer.Take();
    }

    // A function, or the start or end of the model. None of them needs a line of its own.
    private bool TryReadBlockEdge()
    {
        if (lexer.At("end") && openModel is not null && lexer.Peek().EndsStatement())
            CloseModel();
        else if (lexer.At("function") && lexer.Peek().Kind == TokenKind.Name && lexer.Peek(2).Text == "(")
            ReadFunction();
        else if (AtModel())
            OpenModel();
        else
            return false;
        return true;
    }

    // As the subject of a display name or an annotation.
    private bool AtDashedModelName() =>
        ModelName?.Contains('-', StringComparison.Ordinal) == true && lexer.Rest.StartsWith(ModelName);

    private bool AtModel() =>
        (lexer.At("model") || lexer.At("module"))
        && lexer.Peek() is { Kind: TokenKind.Name } or { Text: "*" }
        && !metadata.AtAnnotation();

    private void OpenModel()
    {
        if (ModelName is not null)
            throw new ModelException(
                lexer.Place,
                $"this is a second model after '{ModelName}', and submodels are not read",
                AntimonySyntax.FlattenAdvice
            );
        openModel = lexer.Place;
        lexer.Take();
        lexer.TryTake("*");
        lexer.JoinDashedName();
        declarations.ModelName = lexer.ExpectName(ModelAdvice);
        if (lexer.At("("))
            ReadNameList(ModelAdvice);
    }

    private void CloseModel()
    {
        lexer.Take();
        openModel = null;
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

    private void ReadStatement()
    {
        SourcePlace place = lexer.Place;
        if (declarations.TryReadKeywordStatement())
            return;
        (string? label, Quantity? compartment) = AtLabel() ? ReadLabel() : (null, null);
        if (events.TryRead(label, place) || reactions.TryRead(label, compartment, place))
            return;
        if (metadata.TrySkipConstraint() || TryReadAlgebraicRule(place))
            return;
        if (label is not null)
            throw NothingAfterLabel(label, place);
        declarations.ReadPlainStatement();
    }

    // name [in compartment] :
    private bool AtLabel() =>
        lexer.AtName && (lexer.Peek().Text == ":" || (lexer.Peek().Text == "in" && lexer.Peek(3).Text == ":"));

    private (string Label, Quantity? Compartment) ReadLabel()
    {
        SourcePlace place = lexer.Place;
        string label = lexer.Take().Text;
        model.Label(label, place);
        Quantity? compartment = reactions.TryReadCompartment();
        lexer.Take();
        return (label, compartment);
    }

    private bool TryReadAlgebraicRule(SourcePlace place)
    {
        if (!lexer.AtNumber || lexer.Peek().Text != "=")
            return false;
        Number left = formulas.ParseNumber();
        lexer.Take();
        Expression right = formulas.Parse();
        builder.AlgebraicRules.Add(left.Value.IsZero ? right : new Sum(right, new Negation(left)) { Place = place });
        return true;
    }

    private ModelException NothingAfterLabel(string label, SourcePlace place)
    {
        if (lexer.AtName && lexer.Peek().Text == "(")
            return new(place, $"'{label}' is a submodel, and submodels are not read", AntimonySyntax.FlattenAdvice);
        return lexer.Unexpected(
            $"a reaction or an event after '{label}:'",
            "Write J1: A -> B; k*A, or E1: at time > 5: A = 0, or an assignment rule as y := 2*x"
        );
    }
}
