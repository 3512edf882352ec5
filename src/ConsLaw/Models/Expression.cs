namespace ConsLaw.Models;

/// <summary>
/// A formula as a model wrote it. Sums and products take any number of operands, so that only real
/// nesting makes a formula deep; readers refuse nesting beyond <see cref="Limits.Nesting"/>.
/// </summary>
internal abstract class Expression
{
    /// <summary>Set where the reader knows it, on names, quotients, powers and calls at least.</summary>
    public SourcePlace Place { get; init; }

    public virtual IReadOnlyList<Expression> Operands => [];

    /// <summary>The same operation on the images of the operands.</summary>
    public Expression With(Func<Expression, Expression> image) =>
        this switch
        {
            Sum => new Sum([.. Operands.Select(image)]) { Place = Place },
            Product => new Product([.. Operands.Select(image)]) { Place = Place },
            Negation => new Negation(image(Operands[0])) { Place = Place },
            Reciprocal => new Reciprocal(image(Operands[0])) { Place = Place },
            Exponentiation => new Exponentiation(image(Operands[0]), image(Operands[1])) { Place = Place },
            FunctionCall call => new FunctionCall(call.Name, [.. Operands.Select(image)]) { Place = Place },
            Builtin builtin => new Builtin(builtin.Name, [.. Operands.Select(image)]) { Place = Place },
            _ => this,
        };

    /// <summary>This formula and all its parts.</summary>
    public IEnumerable<Expression> Parts()
    {
        Stack<Expression> pending = new([this]);
        while (pending.TryPop(out Expression? part))
        {
            yield return part;
            for (int i = part.Operands.Count - 1; i >= 0; i--)
                pending.Push(part.Operands[i]);
        }
    }

    /// <summary>
    /// Whether <see cref="Size"/> is above the limit. It is quick even where shared parts make it huge.
    /// </summary>
    public bool IsLongerThan(int limit) => Parts().Skip(limit).Any();

    /// <summary>The number of operations, names and numbers that are written.</summary>
    public long Size()
    {
        IReadOnlyList<Expression> operands = Operands;
        long size = 1;
        for (int i = 0; i < operands.Count; i++)
            size += operands[i].Size();
        return size;
    }
}

internal sealed class Number(Rational value) : Expression
{
    public Rational Value { get; } = value;
}

/// <summary>The name of a quantity, or of a reaction.</summary>
internal sealed class Reference(string name) : Expression
{
    public string Name { get; } = name;
}

/// <summary>
/// A symbol of a <see cref="SymbolTable"/> or a field. It is only ever printed, and no model holds one.
/// </summary>
internal sealed class NumberedSymbol(int symbol) : Expression
{
    public int Symbol { get; } = symbol;
}

internal sealed class Sum(params IReadOnlyList<Expression> terms) : Expression
{
    public override IReadOnlyList<Expression> Operands { get; } = terms;
}

internal sealed class Product(params IReadOnlyList<Expression> factors) : Expression
{
    public override IReadOnlyList<Expression> Operands { get; } = factors;
}

internal sealed class Negation(Expression operand) : Expression
{
    public Expression Operand { get; } = operand;

    public override IReadOnlyList<Expression> Operands => [Operand];
}

/// <summary>One over the operand: <c>a/b</c> is the product of <c>a</c> and the reciprocal of <c>b</c>.</summary>
internal sealed class Reciprocal(Expression operand) : Expression
{
    public Expression Operand { get; } = operand;

    public override IReadOnlyList<Expression> Operands => [Operand];
}

internal sealed class Exponentiation(Expression @base, Expression exponent) : Expression
{
    public Expression Base { get; } = @base;

    public Expression Exponent { get; } = exponent;

    public override IReadOnlyList<Expression> Operands => [Base, Exponent];
}

/// <summary>A use of a <see cref="FunctionDefinition"/>.</summary>
internal sealed class FunctionCall(string name, IReadOnlyList<Expression> arguments) : Expression
{
    public string Name { get; } = name;

    public override IReadOnlyList<Expression> Operands { get; } = arguments;
}

/// <summary>In the body of a function, its parameter at this position.</summary>
internal sealed class Argument(int index, string name) : Expression
{
    public int Index { get; } = index;

    public string Name { get; } = name;
}

/// <summary>One of the <see cref="Builtins"/>: a function, a relation, a constant or the time.</summary>
internal sealed class Builtin(string name, params IReadOnlyList<Expression> operands) : Expression
{
    public string Name { get; } = name;

    public override IReadOnlyList<Expression> Operands { get; } = operands;
}

/// <summary>
/// A value that the model leaves open, such as a missing formula or a random draw. No two are taken to be equal.
/// </summary>
/// <param name="description">A noun phrase for messages, such as "a draw from normal".</param>
internal sealed class Unspecified(string description) : Expression
{
    public string Description { get; } = description;
}
