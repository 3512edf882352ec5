using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Antimony.Modular;

/// <summary>Reads the statements that join modules: imports, submodels, synonyms, deletions and blank rules.</summary>
internal sealed class ModuleStatements(
    Lexer lexer,
    Module module,
    AntimonyModel model,
    AntimonyFormulas formulas,
    AntimonyReactions reactions
)
{
    private const string UseAdvice = "Write a submodel as A: name(x, y), timeconv = 60, extentconv = f";
    private const string SynonymAdvice = "Write A.x is y, A.x * f is y, or A.x is y / f";

    /// <summary>Whether one of these statements is next.</summary>
    /// <param name="lexer">The tokens.</param>
    /// <param name="defined">The only module so far, if there is one.</param>
    public static bool IsAhead(Lexer lexer, string? defined) =>
        AtImport(lexer)
        || AtDeletion(lexer)
        || AtSynonym(lexer)
        || (defined is not null && AtSubmodel(lexer, defined.Equals));

    /// <summary>An import may stand outside the models.</summary>
    public bool TryReadImport()
    {
        if (!AtImport(lexer))
            return false;
        SourcePlace place = lexer.Place;
        lexer.Take();
        module.Library.Import(lexer.Take().Text, place);
        return true;
    }

    public bool TryRead()
    {
        SourcePlace place = lexer.Place;
        if (AtDeletion(lexer))
            ReadDeletions();
        else if (AtSynonym(lexer))
            ReadSynonym(place);
        else if (AtSubmodel(lexer, module.Library.Modules.ContainsKey))
            ReadSubmodel(place);
        else
            return TryReadBlank(place);
        return true;
    }

    private static bool AtImport(Lexer lexer) => lexer.At("import") && lexer.Peek().Kind == TokenKind.Quoted;

    private static bool AtDeletion(Lexer lexer) =>
        lexer.At("delete") && lexer.Peek() is { Kind: TokenKind.Name, Text: not ("in" or "has" or "is") };

    private static bool AtSynonym(Lexer lexer) =>
        lexer.AtName
        && lexer.Peek().Text switch
        {
            "is" => lexer.Peek(2).Kind == TokenKind.Name,
            "*" => lexer.Peek(3).Text == "is",
            _ => false,
        };

    // [label [in compartment] :] module (
    private static bool AtSubmodel(Lexer lexer, Func<string, bool> isModule)
    {
        if (!lexer.AtName)
            return false;
        int distance = lexer.Peek().Text switch
        {
            ":" => 2,
            "in" when lexer.Peek(3).Text == ":" => 4,
            _ => 0,
        };
        return isModule(lexer.Peek(distance).Text)
            && lexer.Peek(distance + 1).Text == "("
            && !lexer.LookAhead(IsEquation);
    }

    // A model may be named like one of its variables, as in x(0) = 1.
    private static bool IsEquation(Lexer ahead)
    {
        while (!ahead.AtStatementEnd() && !ahead.TryTake(")"))
            ahead.Take();
        return !(ahead.AtStatementEnd() || ahead.At(",") || ahead.At("in") || ahead.At("end"));
    }

    private void ReadDeletions()
    {
        do
        {
            lexer.Take();
            SourcePlace place = lexer.Place;
            module.Deletions.Add(new(lexer.ExpectName("Write delete A.x")) { Place = place });
        } while (lexer.At(","));
    }

    private void ReadSynonym(SourcePlace place)
    {
        string old = lexer.Take().Text;
        Expression? factor = lexer.TryTake("*") ? ReadFactor() : null;
        lexer.Expect("is", SynonymAdvice);
        string by = lexer.ExpectName(SynonymAdvice);
        if (factor is null && lexer.TryTake("/"))
            factor = ReadFactor();
        AddSynonym(old, by, factor, place);
    }

    private void AddSynonym(string old, string by, Expression? factor, SourcePlace place)
    {
        model.Define(old, place);
        model.Define(by, place);
        module.Synonyms.Add(new(old, by, factor, place));
    }

    private Expression ReadFactor()
    {
        SourcePlace place = lexer.Place;
        if (!lexer.AtNumber)
            return new Reference(model.Define(lexer.ExpectName("Give a number or a name"), place).Name)
            {
                Place = place,
            };
        return formulas.ParseNumber() is { Value.IsZero: false } number
            ? number
            : throw new ModelException(place, "a conversion factor is zero", "Give another");
    }

    private void ReadSubmodel(SourcePlace place)
    {
        bool hasLabel = lexer.Peek().Text != "(";
        string label = hasLabel ? lexer.Take().Text : $"_sys{module.Submodels.Count}";
        if (label.Contains('.', StringComparison.Ordinal))
            throw new ModelException(place, $"the label '{label}' has a point", UseAdvice);
        model.Label(label, place);
        Quantity? compartment = reactions.TryReadCompartment();
        lexer.TryTake(":");
        var use = new Module.Use(module.Library.Modules[lexer.Take().Text], place);
        module.Submodels[label] = use;
        ReadArguments(label, use.Module.Ports);
        use.Compartment = reactions.TryReadCompartment() ?? compartment;
        while (lexer.TryTake(","))
            ReadConversion(use);
        use.Compartment = reactions.TryReadCompartment() ?? use.Compartment;
    }

    private void ReadArguments(string label, List<string> ports)
    {
        lexer.Take();
        for (int position = 0; !lexer.TryTake(")"); position++)
        {
            if (position > 0)
                lexer.Expect(",", UseAdvice);
            SourcePlace place = lexer.Place;
            if (position == ports.Count)
                throw new ModelException(
                    place,
                    $"this module takes {Wording.Count(ports.Count, "argument")}",
                    "Remove the others"
                );
            string port = $"{label}.{ports[position]}";
            if (lexer.AtNumber)
                model.Define(port, place).Initial = formulas.ParseNumber();
            else
                AddSynonym(port, lexer.ExpectName(UseAdvice), null, place);
        }
    }

    private void ReadConversion(Module.Use use)
    {
        bool isTime = lexer.At("timeconv");
        if (!isTime && !lexer.At("extentconv"))
            throw lexer.Unexpected("'timeconv' or 'extentconv'", UseAdvice);
        lexer.Take();
        lexer.Expect("=", UseAdvice);
        if (isTime)
            use.Time = ReadFactor();
        else
            use.Extent = ReadFactor();
    }

    // A.x = ;  A.x := ;  A.x' = ;
    private bool TryReadBlank(SourcePlace place)
    {
        if (!lexer.AtName || !lexer.Current.Text.Contains('.', StringComparison.Ordinal))
            return false;
        string sign = lexer.Peek().Text;
        int length = sign == "'" && lexer.Peek(2).Text == "=" ? 3 : 2;
        if (!(length == 3 || sign is "=" or ":=") || !lexer.Peek(length).EndsStatement())
            return false;
        module.Blanks.Add((new(lexer.Current.Text) { Place = place }, sign));
        lexer.Skip(length);
        return true;
    }
}
