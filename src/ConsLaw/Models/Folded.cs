namespace ConsLaw.Models;

/// <summary>Builds formulas in which arithmetic on numbers is done, and no term is 0 and no factor 1.</summary>
internal static class Folded
{
    public static Expression Sum(IEnumerable<Expression> terms)
    {
        (Rational number, List<Expression> others) = (0, []);
        foreach (Expression term in terms)
        {
            if (term is Number constant)
                number += constant.Value;
            else
                others.Add(term);
        }

        if (others.Count == 0)
            return new Number(number);
        if (!number.IsZero)
            others.Add(number.Sign < 0 ? new Negation(new Number(-number)) : new Number(number));
        return others is [var only] ? only : new Sum(others);
    }

    /// <summary>The product, as a <see cref="Models.Negation"/> if its number is negative.</summary>
    public static Expression Product(IEnumerable<Expression> factors)
    {
        (Rational number, List<Expression> others) = (1, []);
        foreach (Expression factor in factors)
        {
            if (factor is Number constant)
                number *= constant.Value;
            else
                others.Add(factor);
        }

        if (others.Count == 0 || number.IsZero)
            return new Number(number);
        if (!number.Abs.IsOne)
            others.Insert(0, new Number(number.Abs));
        Expression magnitude = others is [var only] ? only : new Product(others);
        return number.Sign < 0 ? Negation(magnitude) : magnitude;
    }

    public static Expression Negation(Expression operand) =>
        operand switch
        {
            Number number => new Number(-number.Value),
            Negation negation => negation.Operand,
            _ => new Negation(operand),
        };

    public static Expression Reciprocal(Expression operand) =>
        operand is Number { Value.IsZero: false } number ? new Number(number.Value.Inverse) : new Reciprocal(operand);

    /// <summary>The <see cref="Reciprocal"/>, where that of a reciprocal is its operand.</summary>
    public static Expression Inverse(Expression operand) =>
        operand is Reciprocal reciprocal ? reciprocal.Operand : Reciprocal(operand);

    public static Expression Quotient(Expression numerator, Expression denominator) =>
        Product([numerator, Reciprocal(denominator)]);

    public static Expression Power(Expression @base, Expression exponent)
    {
        if (exponent is not Number { Value: var power })
            return new Exponentiation(@base, exponent);
        if (power.IsZero)
            return new Number(1);
        if (power.IsOne)
            return @base;
        if (power.IsInteger && @base is Exponentiation { Exponent: Number { Value.IsInteger: false } inner } root)
            return Power(root.Base, new Number(inner.Value * power));
        return @base is Number number && Builtins.Power(number.Value, power) is { } value
            ? new Number(value)
            : new Exponentiation(@base, exponent);
    }

    /// <summary>A power with an integer exponent, as a <see cref="Models.Reciprocal"/> if that is negative.</summary>
    public static Expression Power(Expression @base, int exponent)
    {
        Expression magnitude = Power(@base, new Number(Math.Abs(exponent)));
        return exponent < 0 ? Reciprocal(magnitude) : magnitude;
    }

    public static Expression Root(Expression radicand, int degree) => Power(radicand, new Number(new(1, degree)));

    public static Expression Call(string builtin, IReadOnlyList<Expression> operands)
    {
        Rational[] numbers = [.. operands.OfType<Number>().Select(number => number.Value)];
        return numbers.Length == operands.Count && Builtins.Fold(builtin, numbers) is { } value
            ? new Number(value)
            : new Builtin(builtin, operands);
    }

    /// <summary>The operation of a node on other operands.</summary>
    public static Expression Operation(Expression node, IReadOnlyList<Expression> operands) =>
        node switch
        {
            Models.Sum => Sum(operands),
            Models.Product => Product(operands),
            Models.Negation => Negation(operands[0]),
            Models.Reciprocal => Reciprocal(operands[0]),
            Exponentiation => Power(operands[0], operands[1]),
            Builtin builtin => Call(builtin.Name, operands),
            _ => node,
        };

    /// <summary>The formula with each name that has an image replaced by it.</summary>
    public static Expression Substitute(Expression formula, Func<string, Expression?> image, Expression? time = null)
    {
        if (formula is Builtin { Name: "time" })
            return time ?? formula;
        if (formula is Reference reference)
            return image(reference.Name) ?? formula;
        return Operation(formula, [.. formula.Operands.Select(operand => Substitute(operand, image, time))]);
    }
}
