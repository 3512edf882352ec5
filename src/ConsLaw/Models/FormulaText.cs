using System.Text;

namespace ConsLaw.Models;

/// <summary>Writes formulas in the infix syntax that Antimony and libSBML read.</summary>
/// <param name="rename">What to write for a name of the model; by default the name itself.</param>
/// <param name="nameOpenValue">What to write for a value that the model leaves open.</param>
internal sealed class FormulaText(Func<string, string>? rename = null, Func<Unspecified, string>? nameOpenValue = null)
{
    private const int LongestExcerpt = 80;

    // A decimal with more zeros than this before or after its digits is written with an exponent.
    private const int MostLeadingZeros = 5;
    private const int MostTrailingZeros = 6;

    private enum Binding
    {
        Relation,
        Sum,
        Product,
        Sign,
        Power,
        Atom,
    }

    /// <summary>
    /// What to write for the name of a function, where that differs from the renaming of other names.
    /// </summary>
    public Func<string, string>? RenameFunction { get; init; }

    /// <summary>
    /// A decimal if one is exact, in scientific notation if that is much shorter; otherwise a fraction.
    /// </summary>
    public static string Decimal(Rational value)
    {
        int places = (int)value.Denominator.BitLength;
        if (value.IsZero || value.Abs * ((Rational)10).Pow(places) is not { IsInteger: true } scaled)
            return value.ToString();
        string all = scaled.ToString();
        return (value.Sign < 0 ? "-" : "") + WithPoint(all.TrimEnd('0'), all.Length - places);
    }

    /// <summary>The formula for a message, cut short if it is long.</summary>
    public static string Excerpt(Expression formula)
    {
        const string Ellipsis = "...";
        string text = new FormulaText().Write(formula);
        return text.Length > LongestExcerpt ? text[..(LongestExcerpt - Ellipsis.Length)] + Ellipsis : text;
    }

    public string Write(Expression formula)
    {
        var text = new StringBuilder();
        Write(formula, Binding.Relation, text);
        return text.ToString();
    }

    // The point stands after so many of the digits.
    private static string WithPoint(string digits, int point)
    {
        if (point < -MostLeadingZeros || point > digits.Length + MostTrailingZeros)
        {
            // An exponent beyond the readers' limit goes partly into the digits.
            int exponent = Math.Clamp(point - 1, -Rational.MaxDecimalExponent, Rational.MaxDecimalExponent);
            return $"{Positional(digits, point - exponent)}e{exponent}";
        }

        return Positional(digits, point);
    }

    private static string Positional(string digits, int point)
    {
        if (point <= 0)
            return $"0.{new string('0', -point)}{digits}";
        return point >= digits.Length ? digits.PadRight(point, '0') : digits.Insert(point, ".");
    }

    private static string? RelationSign(Expression formula) =>
        formula is Builtin { Operands.Count: 2 } relation ? Builtins.RelationSign(relation.Name) : null;

    private static Binding BindingOf(Expression formula) =>
        formula switch
        {
            Sum or Product when formula.Operands.Count == 0 => Binding.Atom,
            Sum => Binding.Sum,
            Product or Reciprocal => Binding.Product,
            Number number when Decimal(number.Value).Contains('/', StringComparison.Ordinal) => Binding.Product,
            Negation or Number { Value.Sign: < 0 } => Binding.Sign,
            Exponentiation => Binding.Power,
            _ => RelationSign(formula) is null ? Binding.Atom : Binding.Relation,
        };

    private void Write(Expression formula, Binding needed, StringBuilder text)
    {
        bool bracketed = BindingOf(formula) < needed;
        text.Append(bracketed ? "(" : "");
        switch (formula)
        {
            case Sum or Product when formula.Operands.Count == 0:
                text.Append(formula is Sum ? '0' : '1');
                break;
            case Sum:
                Write(formula.Operands[0], Binding.Sum, text);
                foreach (Expression term in formula.Operands.Skip(1))
                    Write(
                        (term as Negation)?.Operand ?? term,
                        Binding.Product,
                        text.Append(term is Negation ? " - " : " + ")
                    );
                break;
            case Product:
                Write(formula.Operands[0], Binding.Product, text);
                foreach (Expression factor in formula.Operands.Skip(1))
                    Write(
                        (factor as Reciprocal)?.Operand ?? factor,
                        Binding.Power,
                        text.Append(factor is Reciprocal ? '/' : '*')
                    );
                break;
            case Negation or Reciprocal:
                Write(formula.Operands[0], Binding.Power, text.Append(formula is Negation ? "-" : "1/"));
                break;
            case Exponentiation power:
                Write(power.Base, Binding.Atom, text);
                Write(power.Exponent, Binding.Atom, text.Append('^'));
                break;
            case Builtin when RelationSign(formula) is { } sign:
                Write(formula.Operands[0], Binding.Sum, text);
                Write(formula.Operands[1], Binding.Sum, text.Append(' ').Append(sign).Append(' '));
                break;
            default:
                WriteAtom(formula, text);
                break;
        }

        text.Append(bracketed ? ")" : "");
    }

    private void WriteAtom(Expression formula, StringBuilder text)
    {
        text.Append(
            formula switch
            {
                Number number => Decimal(number.Value),
                Reference reference => Renamed(reference.Name),
                Argument argument => Renamed(argument.Name),
                FunctionCall call => RenameFunction?.Invoke(call.Name) ?? Renamed(call.Name),
                Builtin builtin => builtin.Name,
                Unspecified open when nameOpenValue is not null => nameOpenValue(open),
                _ => "notanumber",
            }
        );
        if (
            formula is not FunctionCall
            && !(formula is Builtin { Name: var name } && Builtins.Arity(name) is not (0, 0))
        )
            return;
        text.Append('(');
        foreach ((int index, Expression operand) in formula.Operands.Index())
            Write(operand, Binding.Relation, text.Append(index > 0 ? ", " : ""));
        text.Append(')');

        string Renamed(string original) => rename?.Invoke(original) ?? original;
    }
}
