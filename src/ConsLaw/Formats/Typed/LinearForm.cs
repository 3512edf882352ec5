using ConsLaw.Models;

namespace ConsLaw.Formats.Typed;

/// <summary>A formula as multiples of some unknown names, plus a rest. Neither holds an unknown.</summary>
internal sealed record LinearForm(Dictionary<string, Expression> Coefficients, Expression Rest)
{
    private static readonly Number Zero = new(0);

    /// <summary>Null unless the formula, as it is written, is linear in the unknowns.</summary>
    public static LinearForm? Of(Expression formula, IReadOnlySet<string> unknowns)
    {
        if (formula is Reference { Name: var name } && unknowns.Contains(name))
            return new(new() { [name] = new Number(1) }, Zero);
        LinearForm?[] parts = [.. formula.Operands.Select(operand => Of(operand, unknowns))];
        if (parts.Contains(null))
            return null;
        LinearForm[] holders = [.. parts.OfType<LinearForm>().Where(part => part.Coefficients.Count > 0)];
        return (formula, holders) switch
        {
            (_, []) => new([], formula),
            (Sum, _) => Total(parts!),
            (Negation, [var only]) => only.Map(Folded.Negation),
            (Product, [var only]) => only.Map(value =>
                Folded.Product(parts.Select(part => ReferenceEquals(part, only) ? value : part!.Rest))
            ),
            _ => null,
        };
    }

    /// <summary>The determinant of the equations' coefficients; for Cramer's rule, one column may be minus their rests.</summary>
    public static Expression Determinant(
        IReadOnlyList<LinearForm> rows,
        IReadOnlyList<string> columns,
        string? replaced = null
    )
    {
        if (rows.Count == 0)
            return new Number(1);
        IEnumerable<Expression> terms =
            from column in columns.Index()
            let entry = column.Item == replaced
                ? Folded.Negation(rows[0].Rest)
                : rows[0].Coefficients.GetValueOrDefault(column.Item, Zero)
            where entry is not Number { Value.IsZero: true }
            let minor = Determinant([.. rows.Skip(1)], [.. columns.Except([column.Item])], replaced)
            select Folded.Product([new Number(column.Index % 2 == 0 ? 1 : -1), entry, minor]);
        return Folded.Sum(terms);
    }

    private static LinearForm Total(LinearForm[] terms) =>
        new(
            terms
                .SelectMany(term => term.Coefficients)
                .GroupBy(entry => entry.Key, entry => entry.Value)
                .ToDictionary(alike => alike.Key, Folded.Sum),
            Folded.Sum(terms.Select(term => term.Rest))
        );

    private LinearForm Map(Func<Expression, Expression> image) =>
        new(Coefficients.ToDictionary(entry => entry.Key, entry => image(entry.Value)), image(Rest));
}
