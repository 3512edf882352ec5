using ConsLaw.Models;

namespace ConsLaw.Laws.Proofs;

/// <summary>An operand near an anchor.</summary>
/// <param name="Formula">What it equals there, with any special values put in.</param>
/// <param name="Value">Holds its value at the anchor.</param>
/// <param name="IsSpecial">Whether a special value went into it, so that it differs for other values nearby.</param>
internal sealed record LocalValue(FractionSum Formula, Interval Value, bool IsSpecial)
{
    /// <summary>The number that it equals in a whole neighbourhood of the anchor, if there is one.</summary>
    public Rational? Constant =>
        !IsSpecial && Formula.AsPolynomial is { IsConstant: true } constant ? constant.LeadingCoefficient : null;

    /// <summary>The sign that it has in a whole neighbourhood of the anchor, if that is shown.</summary>
    public int? Sign =>
        Constant?.Sign ?? (Value is { IsFinite: true, ExcludesZero: true } ? Math.Sign(Value.Low) : null);

    public static LocalValue operator -(LocalValue value) => new(-value.Formula, -value.Value, value.IsSpecial);

    public static LocalValue operator -(LocalValue left, LocalValue right) =>
        new(left.Formula - right.Formula, left.Value - right.Value, left.IsSpecial || right.IsSpecial);

    public static LocalValue Of(Rational number) => new(new Polynomial(number), Interval.Of(number), IsSpecial: false);
}

/// <summary>
/// Functions that are defined piece by piece, on the piece that holds an anchor. The result is null unless the anchor
/// is shown to lie inside that piece.
/// </summary>
internal static class Decisions
{
    // Integers up to this size are far apart among the doubles.
    private const double GreatestInteger = 1e15;

    public static bool AreNeededBy(UnknownFunction function) =>
        function.Operation is Builtin { Name: var name }
        && name is not ("delay" or "rateOf")
        && (!Builtins.IsContinuous(name) || name is "abs" or "min" or "max");

    /// <param name="name">The builtin.</param>
    /// <param name="operands">Its operands; null where one is undefined at the anchor.</param>
    public static LocalValue? Of(string name, LocalValue?[] operands)
    {
        if (name == "piecewise")
            return Piecewise(operands);
        return operands.Contains(null) ? null : OfDefined(name, operands!);
    }

    private static LocalValue? OfDefined(string name, LocalValue[] operands) =>
        (name, operands) switch
        {
            ("abs", [var x]) => Extreme([x, -x], direction: 1),
            ("max", _) => Extreme(operands, direction: 1),
            ("min", _) => Extreme(operands, direction: -1),
            ("floor", [var x]) => Number(Floor(x)),
            ("ceiling", [var x]) => Number(-Floor(-x)),
            ("quotient", [var x, var y]) => Number(Quotient(x, y)),
            ("rem", [var x, var y]) => Remainder(x, y),
            _ when Builtins.RelationSign(name) is not null => Number(Relation(name, operands)),
            _ => Number(Logic(name, operands)),
        };

    private static LocalValue? Number(Rational? value) => value is { } number ? LocalValue.Of(number) : null;

    private static LocalValue? Piecewise(LocalValue?[] parts)
    {
        for (int i = 0; i < parts.Length; i += 2)
        {
            int? holds = i + 1 == parts.Length ? 1 : parts[i + 1]?.Sign;
            if (holds != 0)
                return holds is null ? null : parts[i];
        }

        return null;
    }

    private static LocalValue? Extreme(LocalValue[] operands, int direction)
    {
        LocalValue best = operands[0];
        foreach (LocalValue next in operands.Skip(1))
        {
            if ((next - best).Sign is not { } order)
                return null;
            if (order == direction)
                best = next;
        }

        return best;
    }

    private static Rational? Relation(string name, LocalValue[] operands)
    {
        Rational holds = 1;
        foreach ((LocalValue left, LocalValue right) in operands.Zip(operands.Skip(1)))
        {
            if ((left - right).Sign is not { } order)
                return null;
            holds *= Builtins.Fold(name, [order, 0])!.Value;
        }

        return holds;
    }

    private static Rational? Logic(string name, LocalValue[] operands) =>
        operands.Any(x => x.Sign is null) ? null : Builtins.Fold(name, [.. operands.Select(x => x.Sign!.Value)]);

    private static Rational? Floor(LocalValue x) => x.Constant is { } exact ? Builtins.Floor(exact) : Floor(x.Value);

    private static Rational? Floor(Interval x)
    {
        double floor = Math.Floor(x.High);
        return floor < x.Low && x.Magnitude < GreatestInteger ? (long)floor : null;
    }

    // It is rounded towards zero.
    private static Rational? Quotient(LocalValue x, LocalValue y)
    {
        Interval ratio = x.Value / y.Value;
        return ratio.Low > 0 ? Floor(ratio) : -Floor(-ratio);
    }

    private static LocalValue? Remainder(LocalValue x, LocalValue y)
    {
        if (Quotient(x, y) is not { } periods)
            return null;
        return x - new LocalValue(y.Formula * new Polynomial(periods), y.Value * Interval.Of(periods), y.IsSpecial);
    }
}
