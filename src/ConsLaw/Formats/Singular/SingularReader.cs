using System.Text;
using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Singular;

/// <summary>
/// Reads the ring of a Singular script and the first ideal in it: generator i is the rate of variable i. The
/// script is not run, so whatever could change that ideal is refused, and everything else is skipped.
/// </summary>
internal sealed class SingularReader
{
    private const string RingAdvice = "Write a ring as: ring r = (0, k(1..3)), (x, y), dp;";
    private const string IdealAdvice = "Write the rates in the order of the variables, as in: ideal I = -k*x, k*x;";

    private static readonly Dialect Dialect = new(HasLineEnds: false, [.. Dialect.LogicSigns, "..", "++", "--"]);

    private readonly SourceText source;
    private readonly Lexer lexer;
    private readonly ModelBuilder model;
    private readonly SingularFormulas formulas;
    private List<Quantity>? variables;
    private string? ideal;
    private bool hasNotedOtherIdeals;

    public SingularReader(SourceText source)
    {
        (this.source, lexer, model) = (source, new(source, Dialect), new(source.Name));
        formulas = new(lexer, model);
    }

    private bool IsBetweenRingAndIdeal => variables is not null && ideal is null;

    public static bool Recognises(SourceText source) => Openings.Has(source.Text, "ring", IsDefinition);

    public Model Read(string name)
    {
        for (; !lexer.AtEnd; lexer.Take())
        {
            ReadStatement();
            while (!EndsStatement(lexer.Current))
                lexer.Take();
        }

        if (ideal is null)
            throw new ModelException(
                new(source.Name),
                "this Singular script defines no ideal after its ring",
                IdealAdvice
            );
        return model.ToModel(name);
    }

    // A name and =, which is not the start of an arrow.
    private static bool IsDefinition(ReadOnlySpan<char> text) =>
        Openings.WordLength(text) is > 0 and int length && text[length..].TrimStart() is ['=', not '>', ..];

    private static bool EndsStatement(Token token) =>
        token is { Kind: TokenKind.End } or { Kind: TokenKind.Sign, Text: ";" or "{" or "}" };

    private void ReadStatement()
    {
        if (lexer.Current is not { Kind: TokenKind.Name, Text: var word })
            return;
        SourcePlace place = lexer.Place;
        switch (word)
        {
            case "qring" or "minpoly":
                throw new ModelException(
                    place,
                    $"'{word}' changes the arithmetic of the ring, "
                        + "which must be that of polynomials over the rationals",
                    "Remove it"
                );
            case "ring":
                ReadRing(place);
                break;
            case "ideal" when IsBetweenRingAndIdeal:
                ReadIdeal(place);
                break;
            case "ideal" when ideal is not null:
                NoteOtherIdeals();
                break;
            case "poly" or "number" when IsBetweenRingAndIdeal:
                ReadDefinition(word == "poly" ? SingularFormulas.Kind.Poly : SingularFormulas.Kind.Number);
                break;
            case "int" when ideal is null && AtLiteralInteger():
                ReadInteger();
                break;
            default:
                RefuseChange(word, place);
                RefuseControl(word, place);
                break;
        }
    }

    private void NoteOtherIdeals()
    {
        if (!hasNotedOtherIdeals)
            model.Notes.Add($"The rates are the generators of {ideal}, the first of several ideals.");
        hasNotedOtherIdeals = true;
    }

    // Once the ideal is defined, only a change of the ideal itself matters.
    private void RefuseChange(string word, SourcePlace place)
    {
        if (ideal is not null && word != ideal)
            return;
        if (lexer.LookAhead(ChangedName) is { } changed && (changed == ideal || formulas.Knows(changed)))
            throw new ModelException(
                place,
                $"'{changed}' is changed after its definition, and scripts are not run",
                "Give it its final value where it is declared"
            );
    }

    private void RefuseControl(string word, SourcePlace place)
    {
        if (word is "for" or "while" or "if" && IsBetweenRingAndIdeal && lexer.Peek().Text == "(")
            throw new ModelException(
                place,
                $"'{word}' comes between the ring and the ideal, and scripts are not run",
                IdealAdvice
            );
    }

    // The target of name = …, name(1) = …, name[1] = … or name++.
    private static string? ChangedName(Lexer ahead)
    {
        var name = new StringBuilder(ahead.Take().Text);
        while (ahead.At("(") && ahead.Peek(2).Text == ")")
            name.Append(ahead.Take().Text).Append(ahead.Take().Text).Append(ahead.Take().Text);
        while (ahead.At("["))
        {
            while (!ahead.TryTake("]"))
            {
                if (EndsStatement(ahead.Take()))
                    return null;
            }
        }

        return ahead.At("=") || ahead.At("++") || ahead.At("--") ? name.ToString() : null;
    }

    // int n = 5;
    private bool AtLiteralInteger() =>
        lexer.Peek(2).Text == "=" && lexer.Peek(3).Kind == TokenKind.Number && lexer.Peek(4).Text == ";";

    private void ReadInteger()
    {
        lexer.Take();
        string name = lexer.Take().Text;
        lexer.Take();
        formulas.DeclareInteger(name);
    }

    // ring r = (0, a, b), (x, y), ordering;  or  ring r = QQ[x, y];
    private void ReadRing(SourcePlace place)
    {
        if (variables is not null)
            throw new ModelException(
                place,
                "this is a second ring, so the file may hold several models",
                "Give each ring and its ideal a file of their own"
            );
        lexer.Take();
        lexer.ExpectName(RingAdvice);
        lexer.Expect("=", RingAdvice);
        ReadCoefficientField();
        string? close = OpenVariables();
        variables = ReadSymbols(SingularFormulas.Kind.Poly, isList: close is not null);
        lexer.Expect(close ?? ",", RingAdvice);
    }

    private void ReadCoefficientField()
    {
        bool isBracketed = lexer.TryTake("(");
        if (!lexer.TryTake("0") && !lexer.TryTake("QQ"))
            throw lexer.Unexpected("the characteristic 0", "Laws are sought over the rationals, so write 0 here");
        if (isBracketed && lexer.TryTake(","))
            ReadSymbols(SingularFormulas.Kind.Number);
        if (isBracketed)
            lexer.Expect(")", RingAdvice);
    }

    // Returns the bracket that closes the list; null for a single name without brackets.
    private string? OpenVariables()
    {
        if (lexer.TryTake("["))
            return "]";
        lexer.Expect(",", RingAdvice);
        return lexer.TryTake("(") ? ")" : null;
    }

    private List<Quantity> ReadSymbols(SingularFormulas.Kind kind, bool isList = true)
    {
        List<Quantity> symbols = [];
        do
        {
            SourcePlace place = lexer.Place;
            symbols.AddRange(formulas.Names.Read().Select(id => formulas.Declare(id, kind, place)));
        } while (isList && lexer.TryTake(","));
        return symbols;
    }

    private void ReadDefinition(SingularFormulas.Kind kind)
    {
        const string Advice = "Define one polynomial at a time, as in: poly f = k*x*y;";
        lexer.Take();
        SourcePlace place = lexer.Place;
        string id = formulas.Names.ReadOne(Advice, place);
        Expression value = lexer.TryTake("=") ? formulas.Parse() : new Number(0);
        formulas.Declare(id, kind, place).Assignment = value;
        if (!lexer.At(";"))
            throw lexer.Unexpected("';'", Advice);
    }

    private void ReadIdeal(SourcePlace place)
    {
        lexer.Take();
        ideal = lexer.ExpectName(IdealAdvice);
        lexer.Expect("=", IdealAdvice);
        bool isWrapped = lexer.TryTake("ideal") && lexer.TryTake("(");
        List<Expression> rates = [];
        do rates.Add(formulas.Parse());
        while (lexer.TryTake(","));
        if ((isWrapped && !lexer.TryTake(")")) || !lexer.At(";"))
            throw lexer.Unexpected("',' or ';'", IdealAdvice);
        if (rates.Count != variables!.Count)
        {
            throw new ModelException(
                place,
                $"the ideal has {Wording.Count(rates.Count, "generator")} "
                    + $"and the ring {Wording.Count(variables.Count, "variable")}",
                "Give each variable one rate, 0 if it is constant, and put parameters in the coefficient field, "
                    + "as in ring r = (0, k), (x, y), dp"
            );
        }

        foreach ((Quantity variable, Expression rate) in variables.Zip(rates))
            model.AddEquation(variable.Name, place, () => rate);
    }
}
