using ConsLaw.Algebra.Real;
using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats;

/// <summary>Reads a matrix of polynomials: a row on each line, with commas between the entries.</summary>
internal static class MatrixReader
{
    private const string Layout = "Write a row on each line, with commas between the entries";
    private const long Steps = 50_000_000;
    private const long StepsPerCharacter = 2_000;

    /// <exception cref="ModelException">The text is not such a matrix.</exception>
    public static ParametricMatrix Read(SourceText source)
    {
        var lexer = new Lexer(source, new(HasLineEnds: true, Dialect.LogicSigns));
        var names = new OrderedDictionary<string, Quantity>();
        var parser = new FormulaParser(lexer, (name, place) =>
        {
            names.TryAdd(name, new(name, place));
            return new Reference(name) { Place = place };
        }) { EndsAtOperands = true };
        var rows = new List<List<(Expression Formula, SourcePlace Place)>>();
        while (lexer.Current.Kind != TokenKind.End)
        {
            if (lexer.Current.Kind == TokenKind.LineEnd)
            {
                lexer.Take();
                continue;
            }

            List<(Expression Formula, SourcePlace Place)> row = [];
            do
            {
                SourcePlace start = lexer.Place;
                row.Add((parser.Parse(), start));
            } while (lexer.TryTake(","));
            if (lexer.Current.Kind is not (TokenKind.LineEnd or TokenKind.End))
                throw new ModelException(
                    lexer.Place,
                    $"expected an operator, a comma or the end of the line but found {lexer.Current}",
                    $"{Layout} and * between factors"
                );
            if (rows is [{ Count: int width }, ..] && row.Count != width)
                throw new ModelException(
                    row.Count > width ? row[width].Place : lexer.Place,
                    $"this row has length {row.Count}, and the first has length {width}",
                    "Give every row as many entries, with 0 where there is none"
                );
            rows.Add(row);
        }

        if (rows.Count == 0)
            throw new ModelException(new(source.Name), "there is no matrix", Layout);
        var symbols = new SymbolTable(
            [.. names.Values.OrderBy(name => name.Name, NaturalOrder.Instance).Select(name => new Symbol(name, null))],
            []
        );
        Func<Expression, FractionSum> evaluate = SymbolFormula.Evaluation(symbols);
        SourcePlace reached = default;
        try
        {
            // Reading takes no token, so all the entries share an amount of work that grows with the text.
            return Budget.TryWithin(Steps + (StepsPerCharacter * source.Text.Length), () =>
                new ParametricMatrix(
                    source.Name,
                    symbols,
                    rows.ConvertAll(row =>
                        PolynomialRow.Of(row.Select((entry, column) => (column, Value(entry.Formula, entry.Place))))
                    ),
                    rows[0].Count
                )
            )
                ?? throw new ModelException(
                    reached,
                    "the matrix has too many terms once it is multiplied out",
                    "Lower its powers"
                );
        }
        catch (SizeLimitException limit)
        {
            throw new ModelException(reached, $"this entry is too large: {limit.Message}", "Lower its powers");
        }

        Polynomial Value(Expression formula, SourcePlace place)
        {
            reached = place;
            return formula is Number number ? new(number.Value)
                : evaluate(formula).AsPolynomial is { } polynomial
                && !polynomial.Has(static power => power.Exponent < 0)
                    ? polynomial
                : throw new ModelException(
                    place,
                    "this entry divides by a symbol, and so is no polynomial",
                    "Multiply its row by the denominator, which keeps the rank wherever the entry is defined"
                );
        }
    }
}
