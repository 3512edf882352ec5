using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Typed;

/// <summary>The formulas of Mathematica, which has square brackets and products without a sign, and of Maple.</summary>
internal sealed class PastedFormulas
{
    private const string DerivativeAdvice =
        "Write x''[t] or D[x[t], {t, 2}] in Mathematica, and diff(x(t), t$2) in Maple";

    private readonly Lexer lexer;
    private readonly ModelBuilder model;
    private readonly TypedEquations typed;
    private readonly bool isMathematica;
    private readonly FormulaParser parser;

    // The variable and the order of each formula that is just a derivative, or just a function.
    private readonly Dictionary<Expression, (string Variable, int Order)> derivatives = [];

    // Whether each name was written as k[1], and not as k_1.
    private readonly Dictionary<string, bool> indexed = [];

    public PastedFormulas(Lexer lexer, ModelBuilder model, TypedEquations typed, bool isMathematica)
    {
        this.lexer = lexer;
        this.model = model;
        this.typed = typed;
        this.isMathematica = isMathematica;
        parser = new(lexer, model.Refer) { TryOperand = TryReadOperand, MultipliesNeighbours = isMathematica };
    }

    /// <summary>The formulas such as x(0) that have been read, each with its quantity.</summary>
    public Dictionary<Expression, Quantity> Starts { get; } = [];

    public string Open => isMathematica ? "[" : "(";

    public string Close => isMathematica ? "]" : ")";

    public Expression Parse() => parser.Parse();

    /// <summary>Whether a formula is just a name with the time as its argument, or a derivative.</summary>
    public bool IsFunction(Expression formula) => derivatives.ContainsKey(formula);

    /// <summary>A name with its indices, as in Maple's k[1].</summary>
    public string TakeName()
    {
        SourcePlace place = lexer.Place;
        string word = lexer.Take().Text;
        string name = word;
        while (lexer.At("[") && lexer.Peek().Kind == TokenKind.Number && lexer.Peek(2).Text == "]" && IsIndex())
        {
            name += $"_{lexer.Peek().Text}";
            lexer.Skip(3);
        }

        bool hasIndex = name != word;
        if (!indexed.TryAdd(name, hasIndex) && indexed[name] != hasIndex)
            throw new ModelException(
                place,
                $"'{name}' is written both with and without an index",
                "Use one spelling, or rename one of the two"
            );
        return name;

        // In Mathematica, x[0] is a value at a time, and x[1][t] and k[1] have an index.
        bool IsIndex() =>
            lexer.Peek().Text.All(char.IsAsciiDigit)
            && (
                !isMathematica
                || lexer.Peek(3).Text is "[" or "'"
                || (lexer.Peek().Text != "0" && lexer.Peek(3).Text != "==")
            );
    }

    private Expression? TryReadOperand()
    {
        SourcePlace place = lexer.Place;
        if (!isMathematica && lexer.At("(") && lexer.Peek().Text == "D")
            return ReadBracketedOperator(place);
        if (!lexer.AtName)
            return null;
        if (lexer.At(isMathematica ? "Derivative" : "D") && lexer.Peek().Text == Open)
            return ReadOperator(place);

        string name = TakeName();
        int order = TypedEquations.TakePrimes(lexer);
        if (order > 0 || lexer.At(Open))
            return order > 0 ? Applied(name, order, place) : ReadCall(name, place);
        if (isMathematica && lexer.At("(") && lexer.ContinuesLine && LooksLikeCall(name))
        {
            string cause = $"Mathematica reads {name}(…) as a product, and a call may be meant";
            throw new ModelException(place, cause, "Write a call as in Sin[x] or x[t], and a product with *");
        }

        return name switch
        {
            "Pi" or "π" => new Builtin("pi") { Place = place },
            "E" when isMathematica => new Builtin("exponentiale") { Place = place },
            _ when name == typed.Time => new Builtin("time") { Place = place },
            _ => model.Refer(name, place),
        };
    }

    private bool LooksLikeCall(string name) =>
        IsElementary(StandardName(char.ToUpperInvariant(name[0]) + name[1..]))
        || (lexer.Peek().Text == typed.Time && lexer.Peek(2).Text == ")");

    private static bool IsElementary(string standard) =>
        Builtins.Arity(standard) is (_, > 0) || standard is "sqrt" or "log10" or "log2" or "power" or "step";

    // Derivative[2][x][t], or D(x)(t).
    private Reference ReadOperator(SourcePlace place)
    {
        lexer.Take();
        int order = isMathematica ? Bracketed(ReadOrder) : 1;
        return Applied(Bracketed(ReadVariable), order, place);
    }

    // (D@@2)(x)(t), or (D(x))(t).
    private Reference? ReadBracketedOperator(SourcePlace place)
    {
        if (lexer.Peek(2).Text == "@@")
        {
            lexer.Skip(3);
            int order = ReadOrder();
            lexer.Expect(")", DerivativeAdvice);
            return Applied(Bracketed(ReadVariable), order, place);
        }

        if (lexer.Peek(2).Text != "(" || lexer.Peek(5).Text != ")")
            return null;
        lexer.Skip(2);
        string variable = Bracketed(ReadVariable);
        lexer.Take();
        return Applied(variable, 1, place);
    }

    private Expression ReadCall(string name, SourcePlace place)
    {
        if (isMathematica ? name == "D" && !IsOneArgumentAhead() : name is "diff" or "Diff")
            return Bracketed(() => ReadDifferentiation(place));
        string standard = StandardName(name);
        if (!IsElementary(standard))
            return Applied(name, 0, place);

        List<Expression> arguments = [];
        lexer.Take();
        do arguments.Add(parser.ParseNested());
        while (lexer.TryTake(","));
        lexer.Expect(Close, $"Close the call of {name}");
        if (isMathematica && standard == "ln" && arguments.Count == 2)
            return new Builtin("log", arguments) { Place = place };
        if (standard != "step")
            return InfixFunctions.Known(standard, arguments, place);
        InfixFunctions.Require(name, arguments, 1, 1, place);
        return InfixFunctions.Step(arguments[0], place);
    }

    private bool IsOneArgumentAhead() => lexer.Peek(2).Text == Close;

    // Only what means the same in these languages and in MathML.
    private string StandardName(string name)
    {
        string word = isMathematica && char.IsUpper(name[0]) ? name.ToLowerInvariant() : name;
        return word switch
        {
            _ when isMathematica && word == name => "",
            "log" => "ln",
            "ceil" => "ceiling",
            "unitstep" or "heavisidetheta" or "Heaviside" => "step",
            "piecewise" or "root" or "rem" or "delay" or "quotient" => "",
            _ => word,
        };
    }

    private Reference ReadDifferentiation(SourcePlace place)
    {
        if (!derivatives.TryGetValue(parser.ParseNested(), out (string Variable, int Order) inner))
            throw new ModelException(
                place,
                "only a variable can be differentiated here",
                "Work out the derivative first"
            );
        int order = inner.Order;
        while (lexer.TryTake(","))
        {
            bool isList = lexer.TryTake("{");
            typed.SetTime(lexer.ExpectName(DerivativeAdvice), place);
            order += lexer.TryTake(isList ? "," : "$") ? ReadOrder() : 1;
            if (isList)
                lexer.Expect("}", DerivativeAdvice);
        }

        return Remembered(inner.Variable, order, place);
    }

    // A variable or one of its derivatives, at the time or at 0.
    private Reference Applied(string variable, int order, SourcePlace place)
    {
        if (!lexer.At(Open))
            return Remembered(variable, order, place);
        if (!IsOneArgumentAhead() || lexer.Peek().Kind is not (TokenKind.Name or TokenKind.Number))
            throw new ModelException(
                place,
                $"'{variable}' is no known function, and its argument is not the time",
                "Write it out in elementary functions; delays are not read"
            );
        Token argument = Bracketed(lexer.Take);
        if (argument.Kind == TokenKind.Name)
        {
            // f[t_] := … defines a function of the time.
            typed.SetTime(isMathematica ? argument.Text.TrimEnd('_') : argument.Text, place);
            typed.Applied(variable, place);
            return Remembered(variable, order, place);
        }

        if (!Rational.TryParse(argument.Text, out Rational time) || !time.IsZero)
            throw TypedEquations.NotAtStart(place);
        Quantity quantity = typed.Derivatives.Of(variable, order, place);
        var start = new Reference(quantity.Name) { Place = place };
        Starts[start] = quantity;
        return start;
    }

    private Reference Remembered(string variable, int order, SourcePlace place)
    {
        var formula = new Reference(typed.Derivatives.Of(variable, order, place).Name) { Place = place };
        derivatives[formula] = (variable, order);
        return formula;
    }

    private string ReadVariable() => lexer.AtName ? TakeName() : throw lexer.Unexpected("a variable", DerivativeAdvice);

    private int ReadOrder() =>
        lexer.AtNumber && ushort.TryParse(lexer.Current.Text, out ushort order) && lexer.Take().Kind == TokenKind.Number
            ? order
            : throw lexer.Unexpected("the order of the derivative", DerivativeAdvice);

    private T Bracketed<T>(Func<T> read)
    {
        lexer.Expect(Open, DerivativeAdvice);
        T inner = read();
        lexer.Expect(Close, DerivativeAdvice);
        return inner;
    }
}
