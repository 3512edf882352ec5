using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Antimony;

/// <summary>Reads Antimony's statements: rate rules such as <c>x' = -k*x</c>, and values such as <c>k = 0.5</c>.</summary>
internal sealed class AntimonyReader
{
    private const string StatementAdvice = "Write an equation such as x' = -k*x*y, or a value such as k = 0.5";

    private static readonly Dialect Dialect = new(HasLineEnds: true, ["**", ":=", "->", "=>"]);

    private readonly Lexer lexer;
    private readonly ModelBuilder model;
    private readonly FormulaParser formulas;
    private bool differentiatesByT;

    public AntimonyReader(SourceText source)
    {
        (lexer, model) = (new(source, Dialect), new(source.Name));
        formulas = new(lexer, model.Refer);
    }

    private bool AtStatementEnd => lexer.Current.Kind is TokenKind.End or TokenKind.LineEnd || lexer.At(";");

    public Model Read(string name)
    {
        while (lexer.Current.Kind != TokenKind.End)
        {
            if (!AtStatementEnd)
                ReadStatement();
            if (!AtStatementEnd)
                throw lexer.Unexpected("an operator or the end of the statement", lexer.At(")") ? "Remove the bracket, or open it" : "Formulas use + - * / ^ and round brackets, and statements end at a line end or ;");
            lexer.Take();
        }

        model.RefuseTime("time");
        if (differentiatesByT)
            model.RefuseTime("t");
        return model.ToModel(name);
    }

    private void ReadStatement()
    {
        SourcePlace place = lexer.Place;
        if (lexer.Current.Kind != TokenKind.Name)
            throw lexer.Unexpected("an equation or a value", $"{StatementAdvice}; to continue a formula, end the line before with \\");
        string name = lexer.Take().Text;
        if (TryReadDerivative(name) is { } variable)
        {
            lexer.Expect("=", lexer.At("'") || lexer.At("″") ? "Write a second derivative as two equations, x' = v and v' = ..." : StatementAdvice);
            model.AddEquation(variable, place, formulas.Parse);
            return;
        }

        if (lexer.At("(") && lexer.Peek().Text == "0" && lexer.Peek(2).Text == ")")
            Skip(3);
        if (!lexer.TryTake("="))
            throw lexer.Unexpected($"a prime (') or '=' after '{name}'", $"{StatementAdvice}; reactions, assignment rules and declarations are not read");

        // As in Antimony, a later value replaces an earlier one.
        model.Mention(name, place).Initial = formulas.Parse();
    }

    // The variable of x', ẋ, dx/dt, d x/dt, d(x)/dt or d[x]/dt, whose first word has been taken; null for any other statement.
    private string? TryReadDerivative(string word)
    {
        if (lexer.TryTake("'"))
            return word;
        if (word is "ẋ" or "ẏ" or "ż")
            return word == "ẋ" ? "x" : word == "ẏ" ? "y" : "z";
        string variable;
        if (word is ['d', _, ..] && !char.IsAsciiDigit(word[1]) && lexer.At("/"))
        {
            variable = word[1..];
        }
        else if (word == "d" && lexer.Current.Kind == TokenKind.Name)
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
