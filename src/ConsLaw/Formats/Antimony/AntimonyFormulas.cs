using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Antimony;

/// <summary>
/// Gives the names in Antimony's formulas their meaning. That depends on the whole file, since a model's own
/// definitions win over builtins wherever they stand. So a first reading assumes the usual meanings, and
/// <see cref="Corrections"/> says whether a second is needed.
/// </summary>
internal sealed class AntimonyFormulas
{
    private readonly ModelBuilder model;
    private readonly FormulaParser parser;
    private readonly HashSet<string> reversed;
    private readonly HashSet<string> usedBuiltins = [];
    private readonly OrderedDictionary<string, SourcePlace> calls = [];
    private readonly List<(string Name, SourcePlace Place, bool InValue)> unitUses = [];
    private List<string> parameters = [];
    private bool inValue;

    /// <param name="lexer">The tokens.</param>
    /// <param name="model">Is told of the names.</param>
    /// <param name="reversed">The builtins that the model redefines, functions with "(" after the name, and <c>t</c> if it is the time.</param>
    public AntimonyFormulas(Lexer lexer, ModelBuilder model, HashSet<string> reversed)
    {
        (this.model, this.reversed) = (model, reversed);
        parser = new(lexer, Refer)
        {
            Call = Call,
            TryUnit = NoteUnit,
            Terminators = ["in", "after", "end", "and", "or"],
        };
    }

    /// <summary>The units that the model defines or gives to a quantity.</summary>
    public HashSet<string> Units { get; } = [];

    public Expression Parse() => parser.Parse();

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
    public HashSet<string> Corrections(AntimonyModel read, bool differentiatesByT)
    {
        HashSet<string> wrong =
        [
            .. usedBuiltins.Where(name =>
                name.EndsWith('(') ? model.Functions.ContainsKey(name[..^1]) : read.Defines(name)
            ),
        ];
        RefuseValueOfTime("time");
        if (differentiatesByT && model.Find("t") is not null && !RefuseValueOfTime("t"))
            wrong.Add("t");
        return wrong;

        // A mere value would make the time pass for a constant. Returns whether the name is a quantity in earnest.
        bool RefuseValueOfTime(string name) =>
            model.Find(name) is { Kind: QuantityKind.Parameter, Rate: null, Assignment: null } time
            && read.Defines(name)
                ? throw new ModelException(
                    time.Place,
                    $"'{name}' is the time, and cannot be given a value",
                    "Remove the value, or give the parameter another name"
                )
                : read.Defines(name);
    }

    /// <summary>Refuses what only looked like a call or a unit: most often it is a product without its sign.</summary>
    public void Check()
    {
        if (calls.Keys.Except(model.Functions.Keys).FirstOrDefault() is { } unknown)
            throw InfixFunctions.Unknown(unknown, calls[unknown]);
        foreach ((string name, SourcePlace place, bool isInValue) in unitUses)
        {
            if (
                model.Find(name) is not null
                || AntimonyWords.Constant(name) is not null
                || reversed.Contains(name)
                || !(isInValue || Units.Contains(name) || AntimonyWords.IsBaseUnit(name))
            )
                throw new ModelException(
                    place,
                    $"'{name}' follows a number and is not a unit",
                    FormulaParser.ProductAdvice
                );
        }
    }

    private Expression Refer(string name, SourcePlace place)
    {
        if (parameters.IndexOf(name) is >= 0 and int index)
            return new Argument(index, name) { Place = place };
        if (name == "t" && reversed.Contains(name))
            return new Builtin("time") { Place = place };
        if (AntimonyWords.Constant(name) is not { } builtin || reversed.Contains(name))
            return model.Refer(name, place);
        usedBuiltins.Add(name);
        return new Builtin(builtin) { Place = place };
    }

    private Expression Call(string name, IReadOnlyList<Expression> arguments, SourcePlace place)
    {
        if (
            !reversed.Contains($"{name}(")
            && !model.Functions.ContainsKey(name)
            && Predefined(name, arguments, place) is { } builtin
        )
        {
            usedBuiltins.Add($"{name}(");
            return builtin;
        }

        calls.TryAdd(name, place);
        return new FunctionCall(name, arguments) { Place = place };
    }

    // Unlike libSBML by default, libAntimony takes log(x) to be the natural logarithm.
    private static Expression? Predefined(string name, IReadOnlyList<Expression> arguments, SourcePlace place) =>
        AntimonyWords.IsDistribution(name, arguments.Count)
            ? new Unspecified($"a draw from {name}") { Place = place }
            : InfixFunctions.Standard(name == "log" && arguments.Count == 1 ? "ln" : name, arguments, place);

    private bool NoteUnit(string name, SourcePlace place)
    {
        unitUses.Add((name, place, inValue));
        return true;
    }
}
