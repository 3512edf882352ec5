using ConsLaw.Formats;
using ConsLaw.Models;

namespace ConsLaw.Reports;

/// <summary>
/// A Python script that starts by declaring a model's symbols. Each SymPy symbol has the model's own name.
/// </summary>
internal sealed class SymPyScript : Page
{
    private const string Keywords = """
        False None True and as assert async await break class continue def del elif else except finally for from global if
        import in is lambda nonlocal not or pass raise return try while with yield
        """;

    private readonly SymbolTable symbols;
    private readonly string[] names;

    /// <param name="symbols">The symbols to declare.</param>
    /// <param name="comments">The script's heading.</param>
    /// <param name="resultNames">The names that the rest of the script defines, with spaces between.</param>
    public SymPyScript(SymbolTable symbols, IEnumerable<string> comments, string resultNames)
    {
        this.symbols = symbols;
        names = Identifiers.For(symbols, $"{Keywords} sympy variables parameters {resultNames}");
        Formulas = new(symbols, new PythonNotation(names));

        // Python takes "coding: ..." in a comment on the first two lines for an encoding declaration.
        Line("import sympy\n");
        foreach (string comment in comments)
            Line($"# {Printable.OneLine(comment)}");
        Line();
        Declare("variables", symbols.Variables);
        Declare("parameters", [.. symbols.Parameters.Where(parameter => !parameter.IsFixed)]);
    }

    public PolynomialText Formulas { get; }

    /// <summary>Defines a name as a function that is left open, of the time and these variables.</summary>
    public void DeclareFunction(string name, IEnumerable<string> variables)
    {
        string time = Formulas.Notation.Time(symbols.NameOfTime);
        string arguments = string.Join(", ", variables.Select(Identifier).Append(time));
        Line($"{Identifier(name)} = sympy.Function(\"{Escaped(name)}\")({arguments})");
    }

    public void List(string name, IReadOnlyList<string> items)
    {
        Line(items.Count == 0 ? $"{name} = []" : $"{name} = [");
        if (items.Count > 0)
            Items(items, ",\n]");
    }

    private string Identifier(string name) => names[symbols.IndexOf(name)];

    private void Declare(string list, IReadOnlyList<Symbol> members)
    {
        foreach (Symbol member in members)
            Line($"{Identifier(member.Name)} = sympy.Symbol(\"{Escaped(member.Name)}\")");
        Line($"{list} = [{string.Join(", ", members.Select(member => Identifier(member.Name)))}]\n");
    }

    private static string Escaped(string name) =>
        Printable
            .OneLine(name)
            .Replace("\\", "\\\\", StringComparison.Ordinal)
            .Replace("\"", "\\\"", StringComparison.Ordinal);
}
