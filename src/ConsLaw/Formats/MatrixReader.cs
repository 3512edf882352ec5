using ConsLaw.Algebra.Real;
using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats;

/// <summary>Reads a matrix of polynomials: a row on each line, with commas between the entries.</summary>
internal sealed class MatrixReader
{
    private const string Layout = "Write a row on each line, with commas between the entries";

    private readonly SourceText source;
    private readonly Lexer lexer;
    private readonly FormulaParser parser;
    private readonly OrderedDictionary<string, Quantity> names = [];
    private readonly List<List<Entry>> rows = [];

    // The entry that is being multiplied out, which gets the blame if a limit is reached.
    private SourcePlace reached;

    private MatrixReader(SourceText source)
    {
        this.source = source;
        lexer = new(source, new(HasLineEnds: true, Dialect.LogicSigns));
        parser = new(lexer, Refer) { EndsAtOperands = true };
    }

    /// <exception cref="ModelException">The text is not such a matrix.</exception>
    public static ParametricMatrix Read(SourceText source)
    {
        var reader = new MatrixReader(source);
        reader.ReadRows();
        return reader.ExpandWithinLimits();
    }

    private Reference Refer(string name, SourcePlace place)
    {
        names.TryAdd(name, new(name, place));
        return new(name) { Place = place };
    }

    private void ReadRows()
    {
        while (!lexer.AtEnd)
        {
            if (lexer.AtLineEnd)
                lexer.Take();
            else
                rows.Add(ReadRow());
        }

        if (rows.Count == 0)
            throw new ModelException(new(source.Name), "there is no matrix", Layout);
    }

    private List<Entry> ReadRow()
    {
        List<Entry> row = [];
        do row.Add(new(lexer.Place, parser.Parse()));
        while (lexer.TryTake(","));
        if (!lexer.AtLineEnd)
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
        return row;
    }

    private ParametricMatrix ExpandWithinLimits()
    {
        const string Advice = "Lower its powers";
        long steps = Effort.Reading.Matrix + (Effort.Reading.MatrixPerCharacter * source.Text.Length);
        try
        {
            return Budget.TryWithin(steps, Expand)
                ?? throw new ModelException(reached, "the matrix has too many terms once it is multiplied out", Advice);
        }
        catch (SizeLimitException limit)
        {
            throw new ModelException(reached, $"this entry is too large: {limit.Message}", Advice);
        }
    }

    private ParametricMatrix Expand()
    {
        IEnumerable<Quantity> sorted = names.Values.OrderBy(name => name.Name, NaturalOrder.Instance);
        var symbols = new SymbolTable([.. sorted.Select(name => new Symbol(name, null))], []);
        Func<Expression, FractionSum> evaluate = SymbolFormula.Evaluation(symbols);
        return new(source.Name, symbols, rows.ConvertAll(ExpandRow), rows[0].Count);

        PolynomialRow ExpandRow(List<Entry> row) =>
            PolynomialRow.Of(row.Select((entry, column) => (column, Value(entry, evaluate))));
    }

    private Polynomial Value(Entry entry, Func<Expression, FractionSum> evaluate)
    {
        reached = entry.Place;
        if (entry.Formula is Number number)
            return new(number.Value);
        if (evaluate(entry.Formula).AsPolynomial is { } value && !value.Has(static power => power.Exponent < 0))
            return value;
        throw new ModelException(
            entry.Place,
            "this entry divides by a symbol, and so is no polynomial",
            "Multiply its row by the denominator, which keeps the rank wherever the entry is defined"
        );
    }

    private readonly record struct Entry(SourcePlace Place, Expression Formula);
}
