using System.Globalization;
using ConsLaw.Models;

namespace ConsLaw.Reports;

/// <summary>A matrix with named rows and columns, as CSV.</summary>
internal static class MatrixCsv
{
    /// <param name="corner">The title of the column of names.</param>
    /// <param name="columns">The other titles.</param>
    /// <param name="rows">Each name, with cells that this class has made.</param>
    public static string Of(
        string corner,
        IEnumerable<string> columns,
        IEnumerable<(string Name, IEnumerable<string> Cells)> rows
    ) =>
        Csv.Row(columns.Prepend(corner))
        + string.Concat(rows.Select(row => $"{string.Join(',', row.Cells.Prepend(Csv.Cell(row.Name)))}\n"));

    /// <summary>A decimal, rounded only if it has no end, since a spreadsheet takes 1/3 for a date.</summary>
    public static string Number(Rational value) =>
        FormulaText.Decimal(value) is var exact && !exact.Contains('/', StringComparison.Ordinal)
            ? exact
            : Rounded(value);

    /// <summary>A function of the parameters at the model's values, or its formula if it has no value there.</summary>
    public static string Coefficient(FractionSum function, SymbolTable symbols) =>
        symbols.InitialValue(function) is { } value
            ? Number(value)
            : Csv.Cell(new PolynomialText(symbols).Sum(function));

    // Beyond the range of a double, the power of ten is split off first.
    private static string Rounded(Rational value)
    {
        if (value.ToDouble() is var nearest && double.IsNormal(nearest))
            return nearest.ToString("r", CultureInfo.InvariantCulture);
        int power = (int)(Math.Log10(2) * (value.Numerator.BitLength - value.Denominator.BitLength));
        Rational scale = ((Rational)10).Pow(Math.Abs(power));
        return $"{Rounded(power < 0 ? value * scale : value / scale)}e{power.ToString(CultureInfo.InvariantCulture)}";
    }
}
