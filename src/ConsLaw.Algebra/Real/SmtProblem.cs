using System.Text;

namespace ConsLaw.Algebra.Real;

/// <summary>
/// The question whether polynomial constraints have a real solution, in SMT-LIB's logic QF_NRA. Symbol i is
/// called <c>s</c>i, so that no name of a user's is ever code.
/// </summary>
internal sealed class SmtProblem
{
    private const long StepsPerFactor = 100;

    private readonly SortedSet<int> symbols = [];
    private readonly List<string> assertions = [];

    /// <summary>
    /// Asserts <c>polynomial relation 0</c>, for one of <c>= &gt; &gt;= distinct</c>. No exponent may be negative.
    /// </summary>
    public void Assert(Polynomial polynomial, string relation) => AssertAny([polynomial], relation);

    /// <summary>Asserts the relation for at least one of the polynomials.</summary>
    public void AssertAny(IReadOnlyList<Polynomial> polynomials, string relation)
    {
        symbols.UnionWith(polynomials.SelectMany(polynomial => polynomial.Symbols()));
        assertions.Add(
            Apply("or", "false", [.. polynomials.Select(polynomial => $"({relation} {Write(polynomial)} 0)")])
        );
    }

    /// <summary>The script, with a heading and each symbol's meaning as comments.</summary>
    public string ToScript(IEnumerable<string> heading, Func<int, string> describe)
    {
        var script = new StringBuilder()
            .AppendJoin("", heading.Select(Comment))
            .Append("(set-option :produce-models true)\n(set-logic QF_NRA)\n");
        script.AppendJoin("", symbols.Select(symbol => $"(declare-const s{symbol} Real) {Comment(describe(symbol))}"));
        return script
            .AppendJoin("", assertions.Select(assertion => $"(assert {assertion})\n"))
            .Append("(check-sat)\n")
            .ToString();

        static string Comment(string text) =>
            $"; {string.Concat(text.Select(letter => letter is >= ' ' and <= '~' ? letter : '?'))}\n";
    }

    private static string Write(Polynomial polynomial)
    {
        long steps = StepsPerFactor * polynomial.Sum(static term => term.Monomial.Degree + 1L);
        Budget.Foresee(steps);
        Budget.Spend(steps);
        return Apply("+", "0", [.. polynomial.Select(Write)]);
    }

    // The logic has no powers.
    private static string Write(Term<Rational> term)
    {
        List<string> factors = term.Coefficient.IsOne ? [] : [Write(term.Coefficient)];
        foreach ((int symbol, int exponent) in term.Monomial.Powers)
            factors.AddRange(Enumerable.Repeat($"s{symbol}", exponent));
        return Apply("*", "1", [.. factors]);
    }

    private static string Write(Rational value)
    {
        if (value.Sign < 0)
            return $"(- {Write(-value)})";
        return value.IsInteger ? $"{value}" : $"(/ {value.Numerator} {value.Denominator})";
    }

    private static string Apply(string operation, string neutral, string[] operands) =>
        operands switch
        {
            [] => neutral,
            [string only] => only,
            _ => $"({operation} {string.Join(' ', operands)})",
        };
}
