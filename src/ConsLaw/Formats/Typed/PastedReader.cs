using System.Text.RegularExpressions;
using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Typed;

/// <summary>
/// Reads a system that was pasted from Mathematica or Maple: equations, initial conditions and values, in any lists, under
/// any labels, and as the first argument of a solver. Nothing is run.
/// </summary>
internal sealed partial class PastedReader
{
    private const string Advice = "Paste the equations, their initial conditions and the values of the parameters";
    private const int MostListsWithin = 20;

    private static readonly Dialect Dialect = new(HasLineEnds: false, [":=", "->", "==", "**", "&&", "@@", "/."]);

    private static readonly HashSet<string> Solvers =
    [
        .. "DSolve DSolveValue NDSolve NDSolveValue ParametricNDSolve ParametricNDSolveValue Join First Flatten dsolve DEplot".Split(
            ' '
        ),
    ];

    private readonly Lexer lexer;
    private readonly ModelBuilder model;
    private readonly TypedEquations typed;
    private readonly PastedFormulas formulas;
    private readonly string equalsSign;
    private readonly string definesSign;

    private PastedReader(SourceText source, bool isMathematica, string? time)
    {
        lexer = new(source, Dialect);
        model = new(source.Name);
        typed = new(model, source.Text);
        if (time is not null)
            typed.SetTime(time, lexer.Place);
        formulas = new(lexer, model, typed, isMathematica);
        (equalsSign, definesSign) = isMathematica ? ("==", "=") : ("=", ":=");
        ReadItems(close: null, depth: 0);
    }

    public static bool Recognises(SourceText source)
    {
        string text = Typography.Plain(source.Text);
        return Mathematica().IsMatch(text) || Maple().IsMatch(text);
    }

    public static Model Read(SourceText source, string name)
    {
        source = source with { Text = Typography.Plain(source.Text) };
        bool isMathematica = Mathematica().IsMatch(source.Text);
        source = PastedText.Plain(source, isMathematica);

        RefuseEvents(source);

        // The time may stand in a formula before any derivative has named it.
        string time = new PastedReader(source, isMathematica, time: null).typed.Time ?? "t";
        var reader = new PastedReader(source, isMathematica, time);
        reader.typed.Finish();
        return reader.model.ToModel(name);
    }

    [GeneratedRegex(@"['″‴]\[\w+\]|\bD\[\w+\[|\bDerivative\[")]
    private static partial Regex Mathematica();

    [GeneratedRegex(@"\b[dD]iff\( *\w+(?:\[\w+\])? *\(|\bD\(\w+\)\)?\(")]
    private static partial Regex Maple();

    // Where they stand, they would be skipped like any other command or option.
    private static void RefuseEvents(SourceText source)
    {
        for (var words = new Lexer(source, Dialect); !words.AtEnd; words.Take())
        {
            if (words.At("WhenEvent") || (words.At("events") && words.Peek().Text == "="))
                throw new ModelException(
                    words.Place,
                    "an event of Mathematica or Maple is not read",
                    "Remove it for the laws between events, or write the model in Antimony, with 'at x < 0: v = -v'"
                );
        }
    }

    private static int Nesting(Token token) =>
        token switch
        {
            { Kind: TokenKind.Sign, Text: "(" or "[" or "{" } => 1,
            { Kind: TokenKind.Sign, Text: ")" or "]" or "}" } => -1,
            _ => 0,
        };

    private static ModelException StartWithin(Expression start) =>
        new(start.Place, "a value at 0 stands within a formula", "Name it first, as in x0 = x[0] or x0 := x(0)");

    // Nothing is run, so which of two values would be in force is not known.
    private static void SetValue(Quantity quantity, Expression value, SourcePlace place)
    {
        bool isRepeated = (quantity.Initial, value) is (Number first, Number second) && first.Value == second.Value;
        if (!isRepeated)
            RequireUndefined(quantity, place);
        quantity.Initial = value;
    }

    private static void RequireUndefined(Quantity quantity, SourcePlace place)
    {
        if ((quantity.Initial ?? quantity.Assignment) is not null)
            throw new ModelException(place, $"'{quantity.Id}' is given a second value", "Keep one of the two");
    }

    private bool AtSeparator => AtJoin || lexer.Current is { Kind: TokenKind.Sign, Text: "," or ";" or ":" };

    private bool AtJoin => lexer.At("&&") || lexer.At("/.") || (formulas.Open == "(" && lexer.At("union"));

    private bool AtItemEnd => lexer.AtEnd || AtSeparator || Nesting(lexer.Current) < 0;

    private void ReadItems(string? close, int depth)
    {
        if (depth > MostListsWithin)
            throw new ModelException(
                lexer.Place,
                $"the lists are nested beyond the limit of {MostListsWithin} levels",
                Advice
            );
        while (!(close is null ? lexer.AtEnd : lexer.TryTake(close)))
        {
            if (AtSeparator)
            {
                lexer.Take();
                continue;
            }

            ReadItem(depth);
            if (!AtItemEnd && (close is not null || lexer.ContinuesLine))
                throw lexer.Unexpected("an operator, ',' or ';'", Advice);
        }
    }

    private void ReadItem(int depth)
    {
        while (lexer.LookAhead(IsLabel))
            lexer.Skip(2);
        if (lexer.At("{") || lexer.At("["))
            ReadItems(lexer.Take().Text == "{" ? "}" : "]", depth + 1);
        else if (Solvers.Contains(lexer.Current.Text) && lexer.Peek().Text == formulas.Open)
            ReadSolverCall(depth);
        else if (lexer.AtName && lexer.LookAhead(ahead => IsCommand(ahead, isInList: depth > 0)))
            SkipCommand();
        else
            ReadStatement();
    }

    // A name for a list, an equation or a solution.
    private bool IsLabel(Lexer ahead)
    {
        if (ahead.Take().Kind != TokenKind.Name || !ahead.TryTake(definesSign))
            return false;
        if (ahead.At("{") || ahead.At("[") || Solvers.Contains(ahead.Current.Text))
            return true;
        for (int depth = 0; !ahead.AtEnd && (depth > 0 || !AtItemEnd); depth += Nesting(ahead.Take()))
        {
            if (ahead.At(equalsSign) || ahead.At(definesSign))
                return ahead.At(equalsSign);
        }

        return false;
    }

    // Such as restart, Plot[…], or the use of a label.
    private bool IsCommand(Lexer ahead, bool isInList)
    {
        ahead.Take();
        if (ahead.At(formulas.Open) && SkipBracket() is (true, var hasDerivative) && (hasDerivative || isInList))
            return false;
        return AtItemEnd || (!ahead.ContinuesLine && (ahead.AtName || ahead.At("{")));
    }

    private void SkipCommand()
    {
        lexer.Take();
        if (lexer.At(formulas.Open))
            SkipBracket();
    }

    /// <summary>Takes a bracket and all in it, and says what that holds.</summary>
    private (bool HasEquation, bool HasDerivative) SkipBracket()
    {
        (bool hasEquation, bool hasDerivative) = (false, false);
        int depth = 0;
        do
        {
            hasEquation |= lexer.At(equalsSign);
            hasDerivative |= lexer.Current.Text is "'" or "D" or "diff" or "Derivative";
            depth += Nesting(lexer.Take());
        } while (depth > 0 && !lexer.AtEnd);
        return (hasEquation, hasDerivative);
    }

    private void ReadSolverCall(int depth)
    {
        bool joins = lexer.Take().Text is "Join" or "First" or "Flatten";
        lexer.Take();
        if (joins)
        {
            ReadItems(formulas.Close, depth + 1);
            return;
        }

        if (depth > MostListsWithin)
            throw new ModelException(lexer.Place, "the calls are nested too deeply", Advice);
        ReadItem(depth + 1);
        while (AtJoin)
        {
            lexer.Take();
            ReadItem(depth + 1);
        }

        if (!lexer.AtEnd && !lexer.At(",") && !lexer.At(formulas.Close))
            throw lexer.Unexpected($"',' or '{formulas.Close}'", Advice);
        for (int open = 1; open > 0; open += Nesting(lexer.Take()))
        {
            if (lexer.AtEnd)
                throw lexer.Unexpected($"'{formulas.Close}'", "Close the call of the solver");
        }
    }

    private void ReadStatement()
    {
        SourcePlace place = lexer.Place;
        List<Expression> sides = [formulas.Parse()];
        if (sides[0] is Reference name && (lexer.TryTake(definesSign) || lexer.TryTake(":=") || lexer.TryTake("->")))
        {
            if (typed.Derivatives.IsIn(name) || formulas.Starts.ContainsKey(name))
                Equate(name, formulas.Parse(), place);
            else
                Define(name, formulas.Parse());
            return;
        }

        do
        {
            lexer.Expect(equalsSign, Advice);
            sides.Add(formulas.Parse());
        } while (lexer.At(equalsSign));

        if (sides.Count > 2 && formulas.Open == "(" && !formulas.Starts.ContainsKey(sides[0]))
            throw new ModelException(place, "this equation has more than two sides", "End each equation with ; or ,");
        foreach (Expression left in sides.SkipLast(1))
            Equate(left, sides[^1], place);
    }

    private void Equate(Expression left, Expression right, SourcePlace place)
    {
        if (formulas.Starts.TryGetValue(left, out Quantity? variable))
        {
            SetValue(variable, right, place);
            return;
        }

        var both = new Sum(left, right);
        if (both.Parts().FirstOrDefault(formulas.Starts.ContainsKey) is { } start)
            throw StartWithin(start);
        if (typed.Derivatives.IsIn(both))
            typed.Derivatives.AddEquation(left, right, place);
        else if (left is Reference name)
            Define(name, right);
        else
            throw new ModelException(place, "this equation holds no derivative", "Solve it for one name");
    }

    // In these languages a name stands for its formula, whatever that holds. One of values at 0 is a constant.
    private void Define(Reference name, Expression value)
    {
        Quantity quantity = model.Mention(name.Name, name.Place);
        Expression[] uses = [.. value.Parts().Where(part => part is Reference or Builtin { Name: "time" })];
        if (Array.TrueForAll(uses, formulas.Starts.ContainsKey) && (uses.Length > 0 || !formulas.IsFunction(name)))
        {
            SetValue(quantity, value, name.Place);
            quantity.IsConstant |= uses.Length > 0;
            return;
        }

        if (Array.Find(uses, formulas.Starts.ContainsKey) is { } start)
            throw StartWithin(start);
        RequireUndefined(quantity, name.Place);
        model.AddAssignment(name.Name, name.Place, () => value);
    }
}
