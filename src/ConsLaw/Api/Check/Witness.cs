using ConsLaw.Algebra.Real;
using ConsLaw.Completeness;
using ConsLaw.Models;

namespace ConsLaw;

/// <summary>The one root of a polynomial between two rational numbers.</summary>
public sealed class AlgebraicNumber
{
    internal AlgebraicNumber(string name, string polynomial, string lower, string upper) =>
        (Name, Polynomial, Lower, Upper) = (name, polynomial, lower, upper);

    /// <summary>What the witness's values call it, and the polynomial's variable.</summary>
    public string Name { get; }

    /// <summary>A polynomial with integer coefficients and no repeated root.</summary>
    public string Polynomial { get; }

    /// <summary>An integer or a fraction below the root.</summary>
    public string Lower { get; }

    /// <summary>An integer or a fraction above the root.</summary>
    public string Upper { get; }
}

/// <summary>
/// A state and parameter values that have been verified exactly to be a steady state at which a rank drops.
/// </summary>
public sealed class Witness
{
    internal Witness(RealPoint point, SymbolTable symbols)
    {
        IReadOnlyList<RealRoot> roots = point.Rationals is null ? point.Numbers.Roots : [];
        string stem = symbols.FreeStem("root");
        Dictionary<int, string> names = roots
            .Index()
            .ToDictionary(root => root.Item.Symbol, root => $"{stem}{root.Index + 1}");
        var text = new PolynomialText(symbols, new Notation(symbol => names[symbol]));
        Numbers =
        [
            .. roots.Select(root => new AlgebraicNumber(
                names[root.Symbol],
                text.Expanded(root.Polynomial),
                $"{root.Lower}",
                $"{root.Upper}"
            )),
        ];
        var values = new OrderedDictionary<string, string>();
        foreach (var symbol in symbols.Variables.Concat(symbols.Parameters))
        {
            string value = symbol.IsFixed ? $"{symbol.Value}" : Write(point.Values[symbols.IndexOf(symbol.Name)]);
            values.Add(symbol.Name, value);
        }

        Values = values;

        string Write(RationalFunction value)
        {
            if (value.IsConstant)
                return $"{value.Numerator.LeadingCoefficient}";
            string numerator = text.Expanded(value.Numerator);
            return value.Denominator.IsConstant ? numerator : $"({numerator})/({text.Expanded(value.Denominator)})";
        }
    }

    /// <summary>
    /// Every variable and parameter: an integer, a fraction, or a formula in the <see cref="Numbers"/>.
    /// </summary>
    public IReadOnlyDictionary<string, string> Values { get; }

    /// <summary>The irrational numbers that the values use; none if the witness is rational.</summary>
    public IReadOnlyList<AlgebraicNumber> Numbers { get; }
}
