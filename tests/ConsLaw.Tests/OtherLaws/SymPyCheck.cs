using System.Globalization;
using ConsLaw.Models;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.OtherLaws;

/// <summary>Has SymPy differentiate printed laws along the equations as the model wrote them.</summary>
internal static class SymPyCheck
{
    private const string Prelude = """
        import random, sympy
        random.seed(1)
        count = 0
        def conserved(laws, rates):
            global count
            for law in laws:
                terms = [law.diff(x) * rate for x, rate in rates + [(sympy.Symbol("time"), 1)]]
                names = sorted(set().union(*(sympy.S(term).free_symbols for term in terms)), key=str)
                point = {name: sympy.Float(random.uniform(0.5, 1.5), 60) for name in names}
                values = [sympy.S(term).xreplace(point).evalf(60) for term in terms]
                assert abs(sum(values)) <= 1e-40 * (1 + sum(abs(value) for value in values)), law
                count += 1

        """;

    /// <summary>For a model of equations whose names are Python's too.</summary>
    public static string Script(Model model, FindResult found)
    {
        FormulaPrinter printer = new ConsLaw.Reports.SymPyScript(found.Symbols, [], "").Formulas.Printer;
        IEnumerable<string> rates =
            from variable in model.Quantities
            where variable.Rate is not null
            select $"({variable.Name}, {printer.Write(Folded.Substitute(variable.Rate!, _ => null))})";
        return $"{found.ToString(OutputFormat.SymPy)}conserved(other_laws + time_laws, [{string.Join(", ", rates)}])\n";
    }

    /// <summary>The number of laws, all of which passed.</summary>
    public static int Run(IEnumerable<string> scripts) =>
        int.Parse(
            Outside.Run("/usr/bin/python3", ["-"], $"{Prelude}{string.Concat(scripts)}print(count)"),
            CultureInfo.InvariantCulture
        );
}
