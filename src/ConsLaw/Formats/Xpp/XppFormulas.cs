using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Xpp;

/// <summary>Reads XPP's formulas, once all names are declared. Sums and shifts are written out.</summary>
internal sealed class XppFormulas(ModelBuilder model, XppNames names)
{
    private const string ChoiceAdvice = "Write if(condition)then(value)else(value)";
    private const string SumAdvice = "Write sum(0,9)of(shift(x0,i'))";

    private static readonly Dialect Dialect = new(HasLineEnds: true, ["**", "==", "!=", "<=", ">="]);

    private readonly XppBuiltins builtins = new(model);
    private readonly SortedSet<string> indexParameters = new(NaturalOrder.Instance);
    private Lexer lexer = null!;
    private FormulaParser parser = null!;
    private string[] parameters = [];
    private int? summand;
    private long summedCharacters;
    private SourcePlace? firstDisputed;

    /// <summary>What XPP calls the time at the start.</summary>
    public Rational StartTime { get; set; }

    /// <summary>Sentences on where the reading may surprise.</summary>
    public IEnumerable<string> Notes()
    {
        if (firstDisputed is { } place)
        {
            yield return "As in XPP, powers and relations bind alike and from the left: a<b+c is (a<b)+c, and a^b^c is "
                + $"(a^b)^c. Add brackets to such formulas, of which the first is on line {place.Line}.";
        }

        if (indexParameters.Count > 0)
            yield return $"In the limits of sums and in shifts, the file's values were put in for {NameList.Short([.. indexParameters])}.";
    }

    /// <param name="text">One formula.</param>
    /// <param name="functionParameters">The parameters, if it is the body of a function.</param>
    public Expression Parse(SourceText text, string[]? functionParameters = null)
    {
        parameters = functionParameters ?? [];
        lexer = new(text, Dialect);
        parser = new(lexer, Refer)
        {
            Call = Call,
            TryOperand = TryReadSpecial,
            HasCalculatorPrecedence = true,
            OnDisputedPower = place => firstDisputed ??= place,
        };
        Expression formula = parser.Parse();
        lexer.TryTake(";");
        return lexer.AtEnd
            ? formula
            : throw lexer.Unexpected("an operator or the end of the formula", "Give each statement a line of its own");
    }

    private bool At(string word) => lexer.AtName && lexer.Current.Text.Equals(word, StringComparison.OrdinalIgnoreCase);

    private Expression Refer(string name, SourcePlace place)
    {
        int index = Array.FindIndex(parameters, other => other.Equals(name, StringComparison.OrdinalIgnoreCase));
        if (index >= 0)
            return new Argument(index, parameters[index]) { Place = place };
        return name.ToLowerInvariant() switch
        {
            "t" => Folded.Sum([new Builtin("time") { Place = place }, new Number(StartTime)]),
            "pi" => new Builtin("pi") { Place = place },
            _ => new Reference(names.Get(name, place).Name) { Place = place },
        };
    }

    private Expression Call(string name, IReadOnlyList<Expression> arguments, SourcePlace place)
    {
        if (names.Functions.TryGetValue(name, out XppStatement? function))
            return new FunctionCall(function.Name, arguments) { Place = place };
        if (!name.Equals("shift", StringComparison.OrdinalIgnoreCase))
            return builtins.Call(name, arguments, place);

        if (arguments is not [Reference origin, var distance])
            throw new ModelException(place, "shift takes a name and a distance", SumAdvice);
        int steps = WholePart(distance, place);
        return names.Shifted(origin.Name, steps) is { } target
            ? new Reference(target.Name) { Place = place }
            : throw new ModelException(
                place,
                $"nothing is declared {steps} places after '{origin.Name}'",
                "Shorten the shift"
            );
    }

    private Expression? TryReadSpecial()
    {
        if (At("i") && summand is { } index && lexer.Peek().Text == "'")
        {
            lexer.Skip(2);
            return new Number(index);
        }

        if (!(At("if") || At("sum")) || lexer.Peek().Text != "(")
            return null;
        return At("if") ? ReadChoice() : ReadSum();
    }

    private Builtin ReadChoice()
    {
        SourcePlace place = lexer.Place;
        Expression condition = ReadPart("if", ChoiceAdvice);
        Expression value = ReadPart("then", ChoiceAdvice);
        return new("piecewise", value, condition, ReadPart("else", ChoiceAdvice)) { Place = place };
    }

    // The summand is read again for each index.
    private Expression ReadSum()
    {
        SourcePlace place = lexer.Place;
        if (summand is not null)
            throw new ModelException(place, "XPP has no sum within a sum", "Name the inner sums with an array");
        lexer.Skip(2);
        int first = WholePart(parser.ParseNested(), place);
        lexer.Expect(",", SumAdvice);
        int last = WholePart(parser.ParseNested(), place);
        lexer.Expect(")", SumAdvice);
        summedCharacters += Math.Max(0, (long)last - first) * (lexer.Rest.Length + 1);
        if (summedCharacters > Limits.RepeatedText)
            throw new ModelException(
                place,
                $"the sums come to more than the limit of {Limits.RepeatedText} characters",
                "Use fewer terms"
            );

        List<Expression> terms = [];
        for (summand = first; summand < last; summand++)
            terms.Add(lexer.LookAhead(_ => ReadPart("of", SumAdvice)));
        terms.Add(ReadPart("of", SumAdvice));
        summand = null;
        return first > last ? new Number(0) : new Sum(terms) { Place = place };
    }

    private Expression ReadPart(string word, string advice)
    {
        if (!At(word))
            throw lexer.Unexpected($"'{word}'", advice);
        lexer.Take();
        lexer.Expect("(", advice);
        Expression part = parser.ParseNested();
        lexer.Expect(")", advice);
        return part;
    }

    // Rounded towards zero, as XPP does.
    private int WholePart(Expression formula, SourcePlace place)
    {
        Expression? ValueOf(string name)
        {
            if (names.KindOf(name) is not (XppKind.Parameters or XppKind.Numbers))
                return null;
            if (names.KindOf(name) == XppKind.Parameters)
                indexParameters.Add(name);
            return names.Find(name)!.Initial;
        }

        if (Folded.Substitute(formula, ValueOf) is Number { Value: var value } && value.Abs < Limits.RepeatedText)
            return (int)value.ToDouble();
        const string Remedy = "Use only numbers, parameters and i' in it";
        throw new ModelException(place, "this index or limit is not a constant of moderate size", Remedy);
    }
}
