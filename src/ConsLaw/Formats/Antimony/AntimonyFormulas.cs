using ConsLaw.Formats.Syntax;
using ConsLaw.Formats.Typed;
using ConsLaw.Models;

namespace ConsLaw.Formats.Antimony;

/// <summary>
/// Gives the names in Antimony's formulas their meaning. That depends on the whole file, since a model's own
/// definitions win over builtins wherever they stand. So a first reading assumes the usual meanings, and
/// <see cref="Corrections"/> says whether a second is needed.
/// </summary>
internal sealed class AntimonyFormulas
{
    private readonly Lexer lexer;
    private readonly ModelBuilder model;
    private readonly AntimonyModel statements;
    private readonly FormulaParser parser;
    private readonly HashSet<string> reversed;
    private readonly HashSet<string> usedBuiltins = [];
    private readonly OrderedDictionary<string, SourcePlace> calls = [];

    // The variables that a left side differentiates, and what a right side holds that may be their derivatives.
    private readonly HashSet<string> differentiated = [];
    private readonly HashSet<WrittenDerivative> quotients = [];
    private List<string> parameters = [];
    private bool isLeftSide;
    private bool inValue;

    /// <param name="lexer">The tokens.</param>
    /// <param name="model">Is told of the names.</param>
    /// <param name="statements">What the statements have said so far.</param>
    /// <param name="reversed">
    /// The builtins that the model redefines, functions with "(" after the name; the time's name with "d/d" before it;
    /// and "x/dt" for each dx/dt that is a derivative on the right too.
    /// </param>
    public AntimonyFormulas(Lexer lexer, ModelBuilder model, AntimonyModel statements, HashSet<string> reversed)
    {
        (this.lexer, this.model, this.statements, this.reversed) = (lexer, model, statements, reversed);
        parser = new(lexer, Refer)
        {
            Call = Call,
            OnUnit = NoteUnit,
            TryOperand = () => TryReadMarkedName() ?? TryReadDerivative(),
            Terminators = ["in", "after", "end", "and", "or"],
        };
    }

    public AntimonyUnits Units { get; init; } = new([]);

    public required TypedEquations Typed { get; init; }

    /// <summary>Whether an equation is beyond Antimony's own, which makes t the time unless it is defined.</summary>
    public bool HasTypedEquation { get; set; }

    public Expression Parse() => parser.Parse();

    /// <summary>The left side of an equation, on which dx/dt is always a derivative.</summary>
    public Expression ParseLeftSide()
    {
        isLeftSide = true;
        Expression side = Parse();
        isLeftSide = false;
        return side;
    }

    public void NoteLeftSide(WrittenDerivative derivative, SourcePlace place)
    {
        differentiated.Add(derivative.Variable);
        Note(derivative, place);
    }

    /// <summary>dx/dt is one only if it stands on a left side too, and neither dx nor dt has a meaning of its own.</summary>
    public bool IsDerivativeOnTheRight(WrittenDerivative derivative)
    {
        if (!derivative.MayBeQuotient)
            return true;
        quotients.Add(derivative);
        return reversed.Contains($"{derivative.Variable}/d{derivative.By}");
    }

    /// <summary>Takes a derivative, if one is next.</summary>
    public Quantity? TryTakeDerivative()
    {
        if (
            AntimonyDerivatives.Ahead(lexer) is not { } derivative
            || !(isLeftSide || IsDerivativeOnTheRight(derivative))
        )
            return null;
        SourcePlace place = lexer.Place;
        if (parameters.Contains(derivative.Variable))
        {
            string cause = $"'{derivative.Variable}' is an argument of this function, and has no derivative";
            throw new ModelException(place, cause, "Pass the derivative as another argument");
        }

        AntimonyDerivatives.Take(lexer);
        if (isLeftSide)
            differentiated.Add(derivative.Variable);
        Note(derivative, place);
        return Typed.Derivatives.Of(derivative.Variable, derivative.Order, place);
    }

    public Number ParseNumber() => parser.ParseNumber();

    /// <summary>A formula after <c>=</c>, in which a unit needs no definition.</summary>
    public Expression ParseValue()
    {
        inValue = true;
        Expression value = Parse();
        inValue = false;
        return value;
    }

    public Expression ParseBody(List<string> functionParameters)
    {
        parameters = functionParameters;
        Expression body = Parse();
        parameters = [];
        return body;
    }

    /// <summary>The names that this reading gave the wrong meaning.</summary>
    public HashSet<string> Corrections()
    {
        HashSet<string> wrong = [.. usedBuiltins.Where(IsRedefined)];
        RefuseValueOfTime("time");
        if (HasTypedEquation && !statements.Defines("t"))
            Typed.AssumeTime();
        if (Typed.Time is { } time && model.Find(time) is not null)
        {
            RefuseValueOfTime(time);
            if (!statements.Defines(time))
                wrong.Add($"d/d{time}");
        }

        wrong.UnionWith(
            from quotient in quotients
            where Typed.MayBeTime(quotient.By!) && differentiated.Contains(quotient.Variable)
            where !statements.Defines($"d{quotient.Variable}") && !statements.Defines($"d{quotient.By}")
            select $"{quotient.Variable}/d{quotient.By}"
        );
        return wrong;
    }

    /// <summary>Refuses what only looked like a call or a unit: most often it is a product without its sign.</summary>
    public void Check()
    {
        if (calls.Keys.Except(model.Functions.Keys).FirstOrDefault() is { } unknown)
            throw InfixFunctions.Unknown(unknown, calls[unknown]);
        Units.Check(HasMeaning);
        model.Notes.AddRange(Lookalikes());
    }

    // Names that are valid as they stand, and were probably meant for derivatives.
    private IEnumerable<string> Lookalikes()
    {
        bool IsOpen(string name) => model.Find(name) is not null && !statements.Defines(name);
        if (
            Typed.Time is { } time
            && IsOpen($"d{time}")
            && differentiated.FirstOrDefault(name => IsOpen($"d{name}")) is { } x
        )
            yield return $"d{x} and d{time} are parameters. If a derivative is meant, put it in brackets, as in (d{x}/d{time})^2.";

        string[] dotted =
        [
            .. from quantity in model.Quantities
            where
                quantity is { Kind: QuantityKind.Parameter, Rate: null, Assignment: null }
                && AntimonyDerivatives.HasDots(quantity.Name)
            select quantity.Name,
        ];
        if (dotted.Length > 0)
            yield return $"In spite of their dots, these are constants: {NameList.Short(dotted)}. Write a derivative with a prime, as in r'.";
    }

    private void NoteUnit(string name, SourcePlace place, bool isTight)
    {
        if (TypedEquations.PrimesIn(lexer.Peek()) > 0)
            throw lexer.Unexpected("an operator", FormulaParser.ProductAdvice);
        Units.NoteUse(name, place, isTight, inValue);
    }

    private bool HasMeaning(string name) =>
        model.Find(name) is not null
        || AntimonyWords.Constant(name) is not null
        || reversed.Contains(name)
        || name == Typed.Time;

    private bool IsRedefined(string builtin) =>
        builtin is [.. var function, '('] ? model.Functions.ContainsKey(function) : statements.Defines(builtin);

    // A mere value would make the time pass for a constant.
    private void RefuseValueOfTime(string name)
    {
        if (model.Find(name) is not { Kind: QuantityKind.Parameter, Rate: null, Assignment: null } time)
            return;
        if (statements.Defines(name))
            throw new ModelException(
                time.Place,
                $"'{name}' is the time, and cannot be given a value",
                "Remove the value, or give the parameter another name"
            );
    }

    private void Note(WrittenDerivative derivative, SourcePlace place)
    {
        statements.Define(derivative.Variable, place);
        if (derivative.By is { } time)
            Typed.SetTime(time, place);
    }

    private Reference? TryReadDerivative()
    {
        SourcePlace place = lexer.Place;
        return TryTakeDerivative() is { } derivative ? Typed.Derivatives.Use(derivative, place) : null;
    }

    // As in libAntimony, $A makes A a boundary species wherever it stands.
    private Expression? TryReadMarkedName()
    {
        if (!lexer.TryTake("$"))
            return null;
        SourcePlace place = lexer.Place;
        Expression name = Refer(lexer.ExpectName("Write $ directly before a name"), place);
        if (name is Reference reference)
            statements.MarkBoundary(model.Mention(reference.Name, place));
        return name;
    }

    private Expression Refer(string name, SourcePlace place)
    {
        if (parameters.IndexOf(name) is >= 0 and int index)
            return new Argument(index, name) { Place = place };
        if (reversed.Count > 0 && reversed.Contains($"d/d{name}"))
            return new Builtin("time") { Place = place };
        if (AntimonyWords.Constant(name) is not { } builtin || reversed.Contains(name))
            return model.Refer(name, place);
        usedBuiltins.Add(name);
        return new Builtin(builtin) { Place = place };
    }

    private Expression Call(string name, IReadOnlyList<Expression> arguments, SourcePlace place)
    {
        bool isOwn = reversed.Contains($"{name}(") || model.Functions.ContainsKey(name);
        if (!isOwn && Predefined(name, arguments, place) is { } builtin)
        {
            usedBuiltins.Add($"{name}(");
            return builtin;
        }

        if (!isOwn && arguments is [var only] && IsTime(only))
        {
            usedBuiltins.Add($"{name}(");
            Typed.AssumeTime();
            return Typed.Applied(name, place);
        }

        calls.TryAdd(name, place);
        return new FunctionCall(name, arguments) { Place = place };
    }

    private bool IsTime(Expression argument) =>
        argument is Builtin { Name: "time" } || (argument is Reference reference && Typed.MayBeTime(reference.Name));

    private static Expression? Predefined(string name, IReadOnlyList<Expression> arguments, SourcePlace place)
    {
        if (AntimonyWords.IsDistribution(name, arguments.Count))
            return new Unspecified($"a draw from {name}") { Place = place };
        string standard = name switch
        {
            // Unlike libSBML by default, libAntimony takes log(x) to be the natural logarithm.
            "log" when arguments.Count == 1 => "ln",
            "equals" => "eq",
            _ => name,
        };
        return InfixFunctions.Standard(standard, arguments, place);
    }
}
