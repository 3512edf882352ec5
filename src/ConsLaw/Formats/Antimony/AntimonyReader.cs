using ConsLaw.Formats.Antimony.Modular;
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
    private readonly AntimonyEquations equations;
    private readonly Module? module;
    private readonly ModuleStatements? links;
    private SourcePlace? openModel;
    private bool needsModules;

    /// <summary>Reads one module or, given none, a whole file unless that turns out to be modular.</summary>
    public AntimonyReader(SourceText source, Lexer lexer, HashSet<string> corrections, Module? module = null)
    {
        (this.lexer, this.module) = (lexer, module);
        builder = new(source.Name) { Functions = module?.Library.Functions ?? [] };
        model = new(builder);
        formulas = new(lexer, builder, model, corrections)
        {
            Units = new(module?.Library.Units ?? []),
            Typed = new(builder, source.Text),
        };
        equations = new(lexer, builder, model, formulas);
        metadata = new(lexer, model, formulas.Units);
        reactions = new(lexer, model, formulas);
        events = new(lexer, model, formulas);
        declarations = new(lexer, builder, model, formulas, reactions);
        links = module is null ? null : new(lexer, module, model, formulas, reactions);
        ReadStatements();
    }

    public string? ModelName => declarations.ModelName;

    public SourcePlace? FirstOutsideModel { get; private set; }

    private bool IsPastModel => ModelName is not null && openModel is null;

    private bool IsDone => lexer.AtEnd || needsModules || (module is not null && IsPastModel);

    public static Model Read(SourceText source, string name)
    {
        var reader = new AntimonyReader(source, new(source, AntimonySyntax.Dialect), []);
        if (reader.needsModules)
            return ModuleLibrary.Read(source, name);
        if (reader is { ModelName: { } only, FirstOutsideModel: { } stray })
            throw OutsideModel(stray, only);
        if (reader.Corrections() is { Count: > 0 } corrections)
            reader = new(source, new(source, AntimonySyntax.Dialect), corrections);
        return reader.Finish(name);
    }

    public static ModelException OutsideModel(SourcePlace place, string name) =>
        new(place, $"this statement is outside the model '{name}'", "Move it between 'model' and 'end'");

    /// <inheritdoc cref="AntimonyFormulas.Corrections"/>
    public HashSet<string> Corrections() => formulas.Corrections();

    /// <summary>What was read, under this name unless it has its own.</summary>
    public Model Finish(string name)
    {
        formulas.Check();
        formulas.Typed.Finish();
        if (module is not null)
        {
            // The functions are the library's, and no copy of the module is to have its own.
            builder.Functions = [];
            SharedKinds.Settle(module, builder, model);
        }

        return model.Finish(ModelName ?? name, mayBeStatic: ModelName is not null || module is not null);
    }

    private void ReadStatements()
    {
        while (!IsDone)
        {
            if (TryReadBlockEdge())
                continue;
            if (AtDashedModelName())
                lexer.JoinDashedName();
            if (module is null && ModuleStatements.IsAhead(lexer, IsPastModel ? ModelName : null))
            {
                needsModules = true;
                return;
            }

            if (!lexer.AtStatementEnd() && !metadata.TryRead() && links?.TryReadImport() != true)
            {
                if (openModel is null)
                    FirstOutsideModel ??= lexer.Place;
                ReadStatement();
            }

            EndStatement();
        }

        if (openModel is { } start)
            throw new ModelException(start, "this model has no 'end'", "Add it, or check that the file is complete");
    }

    // The model's 'end' also ends its last statement.
    private void EndStatement()
    {
        const string Advice = "Formulas use + - * / ^ and round brackets, and statements end at a line end or ;";
        if (openModel is not null && lexer.At("end"))
            return;
        if (lexer.TryTakeListComma())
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
        else if (!AtModel())
            return false;
        else if (module is { IsBare: true })
            module.Library.ReadModel();
        else if (IsPastModel)
            needsModules = true;
        else
            OpenModel();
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
        if (openModel is not null)
            throw new ModelException(lexer.Place, $"this model is inside '{ModelName}'", "Close that one with 'end'");
        openModel = lexer.Place;
        lexer.Take();
        bool isMarked = lexer.TryTake("*");
        lexer.JoinDashedName();
        declarations.ModelName = lexer.ExpectName(ModelAdvice);
        List<string> ports = lexer.At("(") ? ReadNameList(ModelAdvice) : [];
        if (module is null)
            return;
        (module.IsMarked, module.Ports) = (isMarked, ports);
        ports.ForEach(port => builder.Mention(port, module.Place));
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
        if (links?.TryRead() == true || declarations.TryReadKeywordStatement())
            return;
        (string? label, Quantity? compartment) = AtLabel() ? ReadLabel() : (null, null);
        if (events.TryRead(label, place) || reactions.TryRead(label, compartment, place))
            return;
        if (metadata.TrySkipConstraint() || equations.TryRead() || TryReadAlgebraicRule(place))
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
            return new(
                place,
                $"there is no model {lexer.Current} for the submodel '{label}'",
                "Define or import it first"
            );
        return lexer.Unexpected(
            $"a reaction or an event after '{label}:'",
            "Write J1: A -> B; k*A, or E1: at time > 5: A = 0, or an assignment rule as y := 2*x"
        );
    }
}
