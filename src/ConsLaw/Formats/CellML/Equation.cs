using ConsLaw.Models;

namespace ConsLaw.Formats.CellML;

/// <summary>A statement that two formulas are equal. It does not say what it determines.</summary>
/// <param name="Left">The left side.</param>
/// <param name="Right">The right side.</param>
/// <param name="Place">Where it stands.</param>
internal sealed record Equation(Expression Left, Expression Right, SourcePlace Place)
{
    /// <summary>The name of the variable or derivative that is the whole left side, unless that is an input.</summary>
    public string? Subject { get; init; }

    public Expression Residual => new Sum(Left, new Negation(Right)) { Place = Place };

    /// <summary>Each name as often as it is written.</summary>
    public IEnumerable<string> Names => Residual.Parts().OfType<Reference>().Select(name => name.Name);

    /// <summary>
    /// The formula for a name that a side holds once, under nothing but + - * /; otherwise null. If both sides hold it,
    /// so does the formula.
    /// </summary>
    public Expression? SolvedFor(string name)
    {
        bool Holds(Expression formula) => formula.Parts().Any(part => part is Reference use && use.Name == name);
        (Expression side, Expression value) = Holds(Left) ? (Left, Right) : (Right, Left);
        while (side is not Reference)
        {
            if (side.Operands.Where(Holds).ToArray() is not [var inner])
                return null;
            IEnumerable<Expression> others = side.Operands.Where(operand => operand != inner);
            Expression? undone = side switch
            {
                Sum => Folded.Sum([value, .. others.Select(Folded.Negation)]),
                Product => Folded.Product([value, .. others.Select(Folded.Inverse)]),
                Negation => Folded.Negation(value),
                Reciprocal => Folded.Inverse(value),
                _ => null,
            };
            if (undone is null)
                return null;
            (side, value) = (inner, undone);
        }

        return value;
    }
}
