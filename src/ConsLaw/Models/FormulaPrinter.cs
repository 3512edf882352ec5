namespace ConsLaw.Models;

/// <summary>A name, and the formula of its value or rate.</summary>
internal sealed record NamedFormula(string Name, Expression Formula);

/// <summary>
/// Writes a formula of an answer in a notation. It gathers each product into one signed fraction, and spells builtins
/// so that every notation can: a condition is never used as a number, nor a number as a condition.
/// </summary>
/// <param name="symbols">The names that formulas use.</param>
/// <param name="notation">A notation for the symbols of that table.</param>
internal sealed class FormulaPrinter(SymbolTable symbols, Notation notation)
{
    public string Write(Expression formula) => notation.Sum(Terms(formula));

    /// <summary>Each name and its formula.</summary>
    public IEnumerable<KeyValuePair<string, string>> Write(IEnumerable<NamedFormula> formulas) =>
        formulas.Select(named => KeyValuePair.Create(Write(new Reference(named.Name)), Write(named.Formula)));

    private List<string> Terms(Expression formula)
    {
        var terms = new List<string>();
        Add(formula);
        return terms;

        void Add(Expression part)
        {
            if (part is not Sum)
            {
                terms.Add(Term(part));
                return;
            }

            foreach (Expression operand in part.Operands)
                Add(operand);
        }
    }

    // The builtins that are rewritten in others, since notations lack them or order their operands differently.
    private static Expression? Rewritten(Builtin builtin) =>
        (builtin.Name, builtin.Operands) switch
        {
            ("log", [var @base, var x]) => Folded.Quotient(new Builtin("ln", x), new Builtin("ln", @base)),
            ("root", [Number degree, var x]) when degree.Value == 2 => Folded.Root(x, 2),
            ("exponentiale", _) => new Builtin("exp", new Number(1)),
            _ when Builtins.IsCondition(builtin.Name) => new Builtin(
                "piecewise",
                new Number(1),
                builtin,
                new Number(0)
            ),
            _ => null,
        };

    private string Term(Expression term)
    {
        var fraction = new SignedFraction();
        Gather(term, fraction, isBelow: false);
        (List<string> above, List<string> below) = (fraction.Above, fraction.Below);
        Rational number = fraction.Number;

        // A substitution can bring a factor below the line that stands above it.
        below.RemoveAll(above.Remove);
        if (!number.Numerator.Abs.IsOne || above.Count == 0)
            above.Insert(0, notation.Digits(number.Numerator.Abs));
        if (!number.IsInteger)
            below.Insert(0, notation.Digits(number.Denominator));

        string numerator = notation.Product(above);
        string magnitude = below.Count == 0 ? numerator : notation.Quotient(numerator, below);
        return number.Sign < 0 ? $"-{magnitude}" : magnitude;
    }

    private void Gather(Expression factor, SignedFraction fraction, bool isBelow)
    {
        switch (factor)
        {
            case Number { Value: var value } when !(isBelow && value.IsZero):
                fraction.Number *= isBelow ? value.Inverse : value;
                break;
            case Negation negation:
                fraction.Number = -fraction.Number;
                Gather(negation.Operand, fraction, isBelow);
                break;
            case Reciprocal reciprocal:
                Gather(reciprocal.Operand, fraction, !isBelow);
                break;
            case Product or Sum { Operands.Count: 1 }:
                foreach (Expression operand in factor.Operands)
                    Gather(operand, fraction, isBelow);
                break;
            case Exponentiation { Exponent: Number { Value.Sign: < 0 } exponent } power:
                Gather(Folded.Power(power.Base, new Number(-exponent.Value)), fraction, !isBelow);
                break;
            case Builtin builtin when Rewritten(builtin) is { } rewritten:
                Gather(rewritten, fraction, isBelow);
                break;
            default:
                (isBelow ? fraction.Below : fraction.Above).Add(Factor(factor));
                break;
        }
    }

    private string Factor(Expression factor)
    {
        if (factor is not Exponentiation power)
            return Single(factor);
        if (
            power.Exponent is Number { Value: { Numerator.IsOne: true, IsInteger: false } inverse }
            && inverse.Denominator.TryGetInt32(out int degree)
        )
            return notation.Root(Write(power.Base), degree);
        return notation.Power(Single(power.Base), Single(power.Exponent));
    }

    // In brackets, unless it is one name, natural number or call.
    private string Single(Expression formula) =>
        formula switch
        {
            NumberedSymbol symbol => notation.Name(symbol.Symbol),
            Reference reference => notation.Name(symbols.IndexOf(reference.Name)),
            Number { Value: { IsInteger: true, Sign: >= 0 } natural } => notation.Digits(natural.Numerator),
            Builtin { Name: "time" } => notation.Time(symbols.NameOfTime),
            Builtin builtin when Rewritten(builtin) is null => Call(builtin),
            Unspecified or FunctionCall or Argument => throw new ArgumentException("It has no meaning here."),
            _ => $"({Write(formula)})",
        };

    private string Call(Builtin builtin)
    {
        bool IsCondition(int position) => builtin.Name == "piecewise" && position % 2 == 1;
        string Operand(Expression operand, int position) => IsCondition(position) ? Condition(operand) : Write(operand);
        return notation.Call(builtin.Name, [.. builtin.Operands.Select(Operand)]);
    }

    private string Condition(Expression formula)
    {
        if (formula is Number truth)
            return notation.Call(truth.Value.IsZero ? "false" : "true", []);
        if (formula is not Builtin builtin || !Builtins.IsCondition(builtin.Name))
            return notation.Call("neq", [Write(formula), notation.Digits(0)]);
        if (Builtins.RelationSign(builtin.Name) is null)
            return notation.Call(builtin.Name, [.. builtin.Operands.Select(Condition)]);

        // a < b < c is a chain of relations between neighbours.
        string[] sides = [.. builtin.Operands.Select(Write)];
        string[] links = [.. sides.Zip(sides.Skip(1), (left, right) => notation.Call(builtin.Name, [left, right]))];
        return links switch
        {
            [] => notation.Call("true", []),
            [var only] => only,
            _ => notation.Call("and", links),
        };
    }

    private sealed class SignedFraction
    {
        public Rational Number { get; set; } = 1;

        public List<string> Above { get; } = [];

        public List<string> Below { get; } = [];
    }
}
