using ConsLaw.Formats;
using ConsLaw.Models;

namespace ConsLaw.Reports;

/// <summary>A Python script that starts by declaring a model's symbols. Each SymPy symbol has the model's own name.</summary>
internal sealed class SymPyScript : Page
{
    private const string Keywords = """
        False None True and as assert async await break class continue def del elif else except finally for from global if
        import in is lambda nonlocal not or pass raise return try while with yield
        """;

    /// <param name="symbols">The symbols to declare.</param>
    /// <param name="comments">The script's heading.</param>
    /// <param name="resultNames">The names that the rest of the script defines, with spaces between.</param>
    public SymPyScript(SymbolTable symbols, IEnumerable<string> comments, string resultNames)
    {
        string[] names = Identifiers.For(symbols, $"{Keywords} sympy variables parameters {resultNames}");
        Formulas = new(symbols, new PythonNotation(names));

        // Python takes "coding: ..." in a comment on the first two lines for an encoding declaration.
        Line("import sympy\n");
        foreach (string comment in comments)
            Line($"# {Printable.OneLine(comment)}");
        Line();
        Declare("variables", symbols.Variables);
        Declare("parameters", [.. symbols.Parameters.Where(parameter => !parameter.IsFixed)]);

        void Declare(string list, IReadOnlyList<Symbol> members)
        {
            foreach (Symbol member in members)
                Line($"{names[symbols.IndexOf(member.Name)]} = sympy.Symbol(\"{Escaped(member.Name)}\")");
            Line($"{list} = [{string.Join(", ", members.Select(member => names[symbols.IndexOf(member.Name)]))}]\n");
        }
    }

    public PolynomialText Formulas { get; }

    public void List(string name, IReadOnlyList<string> items)
    {
        Line(items.Count == 0 ? $"{name} = []" : $"{name} = [");
        if (items.Count > 0)
            Items(items, ",\n]");
    }

    private static string Escaped(string name) =>
        Printable
            .OneLine(name)
            .Replace("\\", "\\\\", StringComparison.Ordinal)
            .Replace("\"", "\\\"", StringComparison.Ordinal);

    private sealed class PythonNotation(string[] names) : Notation(symbol => names[symbol])
    {
        // Python's compiler recurses once for each + of a sum.
        private const int LongestInfixSum = 200;

        public override string Root(string formula, int degree) => $"sympy.root({formula}, {degree})";

        public override string Power(string name, int exponent) => $"{name}**{exponent}";

        // Python would divide two integers in floating point.
        public override string Quotient(string numerator, IReadOnlyList<string> denominator) =>
            IsInteger(numerator) && denominator is [var only] && IsInteger(only)
                ? $"sympy.Rational({numerator}, {only})"
                : base.Quotient(numerator, denominator);

        public override string Sum(IReadOnlyList<string> terms) =>
            terms.Count > LongestInfixSum ? $"sympy.Add({string.Join(", ", terms)})" : base.Sum(terms);
    }
}
