using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Antimony;

/// <summary>Reads what Antimony says of single quantities: declarations, values, rules and equations.</summary>
internal sealed class AntimonyDeclarations(
    Lexer lexer,
    ModelBuilder builder,
    AntimonyModel model,
    AntimonyFormulas formulas,
    AntimonyReactions reactions
)
{
    /// <summary>The model's name, once it has one.</summary>
    public string? ModelName { get; set; }

    /// <summary>Reads a statement that starts with a keyword such as <c>species</c>.</summary>
    public bool TryReadKeywordStatement()
    {
        if (!lexer.AtName || !(IsBeforeItem() || lexer.Peek().Kind == TokenKind.Quoted))
            return false;
        switch (lexer.Current.Text)
        {
            case "DNA" or "gene" or "operator":
                throw new ModelException(
                    lexer.Place,
                    $"'{lexer.Current.Text}' belongs to Antimony's DNA strands, which are not read",
                    AntimonySyntax.FlattenAdvice
                );
            case "geneProduct" or "reaction" or "event":
                SkipForwardDeclaration();
                return true;
            case var _ when AtQualifier():
                ReadDeclaration();
                return true;
            default:
                return false;
        }
    }

    /// <summary>Reads a name with what is said of it.</summary>
    public void ReadPlainStatement() => ReadItem(QuantityKind.Parameter, isDeclared: false);

    // Before 'in' or 'has', a keyword is itself a name.
    private bool IsBeforeItem() => lexer.Peek() is { Kind: TokenKind.Name, Text: not ("in" or "has") } or { Text: "$" };

    private bool AtQualifier() =>
        lexer.Current.Text is "const" or "ext" or "var" or "substanceOnly" or "species" or "compartment" or "formula"
        && IsBeforeItem();

    // It names what a later statement defines in full.
    private void SkipForwardDeclaration()
    {
        do
        {
            lexer.Take();
            lexer.ExpectName("List only names here, and define each in a statement of its own");
        } while (lexer.At(","));
    }

    private void ReadDeclaration()
    {
        (QuantityKind kind, bool? isConstant, bool isAmount) = ReadQualifiers();
        while (true)
        {
            Quantity quantity = ReadItem(kind, isDeclared: true);
            quantity.HasOnlySubstanceUnits |= isAmount;
            if (isConstant is { } constant)
                model.SetConstant(quantity, constant);
            if (!lexer.TryTakeListComma())
                return;
            lexer.SkipLineEnds();
        }
    }

    private (QuantityKind Kind, bool? IsConstant, bool IsAmount) ReadQualifiers()
    {
        (QuantityKind kind, bool? isConstant, bool isAmount) = (QuantityKind.Parameter, null, false);
        while (AtQualifier())
        {
            string keyword = lexer.Take().Text;
            if (keyword is "const" or "ext" or "var")
                isConstant = keyword != "var";
            else if (keyword is "species" or "substanceOnly")
                kind = QuantityKind.Species;
            else if (keyword == "compartment")
                kind = QuantityKind.Compartment;
            isAmount |= keyword == "substanceOnly";
        }

        return (kind, isConstant, isAmount);
    }

    // [$] name [in compartment] [= value | := rule | ' = rate | has unit] [in compartment]
    private Quantity ReadItem(QuantityKind kind, bool isDeclared)
    {
        bool isMarked = lexer.TryTake("$");
        SourcePlace place = lexer.Place;
        string name = isDeclared ? lexer.ExpectName("Declare names as in: species A, B") : ExpectSubject();
        if (lexer.TryTake("."))
            return ReadConversionFactor(name, place);

        Quantity quantity = model.Define(name, place, kind);
        if (isMarked)
            model.MarkBoundary(quantity);
        Quantity? compartment = reactions.TryReadCompartment();
        bool isStatement = isDeclared || isMarked || compartment is not null;
        if (!TryReadPredicate(quantity, place) && !isStatement)
            throw BareName(name, place);
        quantity.Compartment = reactions.TryReadCompartment() ?? compartment ?? quantity.Compartment;
        return quantity;
    }

    private string ExpectSubject()
    {
        if (lexer.AtName)
            return lexer.Take().Text;
        throw lexer.Unexpected(
            "an equation, a reaction or a value",
            $"{AntimonySyntax.StatementAdvice}; to continue a formula, end the line before with \\"
        );
    }

    private bool TryReadPredicate(Quantity quantity, SourcePlace place)
    {
        AntimonyDerivatives.TryTakeStart(lexer);
        if (lexer.TryTake("="))
            quantity.Initial = ReadValue(quantity, place);
        else if (lexer.TryTake(":="))
            builder.AddAssignment(quantity.Name, place, formulas.Parse);
        else if (lexer.TryTake("'"))
            ReadRate(quantity, place);
        else if (lexer.TryTake("has"))
            ReadUnits();
        else
            return false;
        return true;
    }

    // libAntimony writes "x = ;" where there is no value.
    private Expression? ReadValue(Quantity quantity, SourcePlace place)
    {
        if (lexer.At(";"))
            return null;
        if (quantity.Assignment is null)
            return formulas.ParseValue();
        throw new ModelException(
            place,
            $"'{quantity.Name}' has an assignment rule, on line {quantity.Place.Line}, "
                + "which also gives its initial value",
            "Remove the value or the rule"
        );
    }

    private void ReadRate(Quantity variable, SourcePlace place)
    {
        lexer.Expect("=", AntimonySyntax.StatementAdvice);
        builder.AddEquation(variable.Name, place, formulas.Parse);
    }

    private void ReadUnits()
    {
        while (!lexer.AtStatementEnd() && !lexer.At(","))
            formulas.Units.Define(lexer.Take().Text);
    }

    // The error for a name of which nothing is said.
    private ModelException BareName(string name, SourcePlace place)
    {
        bool isStrand = lexer.At("-") && lexer.Peek().Text == "-";
        if (lexer.At("(") && lexer.Peek().Text == ")")
            return new(place, $"there is no model '{name}'", "Define or import it first");
        if (!isStrand)
            return lexer.Unexpected($"a prime ('), '=', ':=' or '->' after '{name}'", AntimonySyntax.StatementAdvice);
        return new(place, "DNA strands are not read", $"{AntimonySyntax.FlattenAdvice}; a reaction's arrow is ->");
    }

    private Quantity ReadConversionFactor(string owner, SourcePlace place)
    {
        const string Advice = "Write S.conversionFactor = name";
        if (!lexer.TryTake("conversionFactor"))
            throw new ModelException(
                place,
                $"{lexer.Current} is no known property of '{owner}', which is no submodel",
                "Remove the statement, or use a name without a point"
            );
        lexer.Expect("=", Advice);
        Quantity factor = builder.Mention(lexer.ExpectName(Advice), place);
        if (owner == "model" || owner == ModelName)
            model.ConversionFactor = factor;
        else
            model.Define(owner, place, QuantityKind.Species).ConversionFactor = factor;
        return factor;
    }
}
