using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.BioNetGen;

/// <summary>Reads BioNetGen's formulas, and the definitions of its functions that have arguments.</summary>
internal sealed class BioNetGenFormulas
{
    private readonly Lexer lexer;
    private readonly ModelBuilder model;
    private readonly FormulaParser parser;
    private readonly Dictionary<string, FunctionDefinition> definitions = [];
    private readonly List<FunctionCall> callsOutsideDefinitions = [];

    // Those of the function whose body is being read; otherwise none.
    private List<string> parameters = [];

    public BioNetGenFormulas(Lexer lexer, ModelBuilder model)
    {
        (this.lexer, this.model) = (lexer, model);
        parser = new(lexer, Refer) { Call = Call, TryOperand = TrySkipTable };
    }

    public Expression Parse() => parser.Parse();

    public Number ParseNumber() => parser.ParseNumber();

    public Expression Refer(string name, SourcePlace place)
    {
        if (parameters.IndexOf(name) is >= 0 and int index)
            return new Argument(index, name) { Place = place };
        return name switch
        {
            "_pi" => new Builtin("pi") { Place = place },
            "_e" => new Builtin("exponentiale") { Place = place },
            _ => model.ReferShared(name, place),
        };
    }

    /// <summary>Reads <c>f(x, y) [=] formula</c>, or takes nothing if the line defines no such function.</summary>
    public bool TryReadDefinition()
    {
        SourcePlace place = lexer.Place;
        string name = lexer.Current.Text;
        if (lexer.LookAhead(TryReadHead) is null)
            return false;

        parameters = TryReadHead(lexer)!;
        if (parameters.Distinct().Count() < parameters.Count)
            throw new ModelException(place, $"two parameters of '{name}' have the same name", "Rename one of them");
        lexer.TryTake("=");
        if (!definitions.TryAdd(name, new(name, parameters, Parse(), place)))
            throw new ModelException(
                place,
                $"the function '{name}' is already defined, on line {definitions[name].Place.Line}",
                "Remove or rename one of the two"
            );
        parameters = [];
        return true;
    }

    /// <summary>Whether the formula of any function, with arguments or without, has this name in it.</summary>
    public bool IsInFunction(string name)
    {
        IEnumerable<Expression> rules = model.Quantities.Select(quantity => quantity.Assignment).OfType<Expression>();
        return rules
            .Concat(definitions.Values.Select(function => function.Body))
            .SelectMany(formula => formula.Parts().OfType<Reference>())
            .Any(reference => reference.Name == name);
    }

    /// <summary>
    /// Gives the model the functions that it calls, directly or not. The others are the local functions of rules:
    /// they count sites in one molecule, and the network has their values in its rates already.
    /// </summary>
    public void AddCalledFunctions()
    {
        Queue<FunctionCall> pending = new(callsOutsideDefinitions);
        while (pending.TryDequeue(out FunctionCall? call))
        {
            if (!definitions.TryGetValue(call.Name, out FunctionDefinition? function))
                throw InfixFunctions.Unknown(call.Name, call.Place);
            if (!model.Functions.TryAdd(call.Name, function))
                continue;
            foreach (FunctionCall inner in function.Body.Parts().OfType<FunctionCall>())
                pending.Enqueue(inner);
        }
    }

    // The parameters of name(x, y) before a formula, or null.
    private static List<string>? TryReadHead(Lexer ahead)
    {
        if (!ahead.AtName || !ahead.Take().Touches(ahead.Current) || !ahead.TryTake("("))
            return null;
        List<string> names = [];
        do
        {
            if (!ahead.AtName)
                return null;
            names.Add(ahead.Take().Text);
        } while (ahead.TryTake(","));
        return ahead.TryTake(")") && !ahead.AtLineEnd ? names : null;
    }

    // The length of a call up to its closing bracket, or null if its line has none. A file's name may hold anything.
    private static int? CallLength(ReadOnlySpan<char> text)
    {
        int depth = 0;
        char? quote = null;
        for (int i = 0; i < text.Length && text[i] != '\n'; i++)
        {
            if (text[i] == quote)
                quote = null;
            else if (quote is not null)
                continue;
            else if (text[i] is '\'' or '"')
                quote = text[i];
            else if (text[i] == '(')
                depth++;
            else if (text[i] == ')' && --depth == 0)
                return i + 1;
        }

        return null;
    }

    // A table function has lists, file names and options for arguments, and is no rational function.
    private Unspecified? TrySkipTable()
    {
        if (lexer.Current is not { Kind: TokenKind.Name, Text: "tfun" or "TFUN" } name || lexer.Peek().Text != "(")
            return null;
        SourcePlace place = lexer.Place;
        if (CallLength(lexer.Rest) is not { } length)
            throw new ModelException(place, $"this call of {name} is not closed on its line", "Close the bracket");
        lexer.Recut(length);
        lexer.Take();
        return new($"a value of {name.Text}") { Place = place };
    }

    private Expression Call(string name, IReadOnlyList<Expression> arguments, SourcePlace place)
    {
        if (arguments.Count == 0)
            return name == "time" ? new Builtin("time") { Place = place } : Refer(name, place);
        if (!definitions.ContainsKey(name) && Predefined(name, arguments, place) is { } builtin)
            return builtin;

        var call = new FunctionCall(name, arguments) { Place = place };
        if (parameters.Count == 0)
            callsOutsideDefinitions.Add(call);
        return call;
    }

    private static Expression? Predefined(string name, IReadOnlyList<Expression> arguments, SourcePlace place)
    {
        switch (name)
        {
            case "if" when arguments is [var condition, var then, var otherwise]:
                return new Builtin("piecewise", then, condition, otherwise) { Place = place };
            case "sum":
                return new Sum(arguments) { Place = place };
            case "avg":
                return new Product(new Number(new Rational(1, arguments.Count)), new Sum(arguments)) { Place = place };
            case "rint" or "sign" or "mratio":
                return new Unspecified($"a value of {name}") { Place = place };
            case "log":
                throw InfixFunctions.LogWithoutBase(place);
            default:
                return InfixFunctions.Standard(name, arguments, place);
        }
    }
}
