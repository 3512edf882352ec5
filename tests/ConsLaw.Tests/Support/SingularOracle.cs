using System.Text;

namespace ConsLaw.Tests.Support;

/// <summary>Claims for Singular to check, all in one process. Symbol i is written <c>si</c>.</summary>
internal sealed class SingularOracle
{
    // Equal sets of monic elements; and equal modules.
    private readonly StringBuilder script = new(
        """
        option(redSB); option(redTail);
        proc same(module a, module b) {
          a = simplify(a, 3); b = simplify(b, 3); int found, i, j;
          for (i = 1; i <= size(a); i++) { for (j = 1; j <= size(b); j++) { found = found + (a[i] == b[j]); } }
          return(found == size(a) && found == size(b));
        }
        proc spansame(module a, module b) { return(size(reduce(a, std(b))) == 0 && size(reduce(b, std(a))) == 0); }

        """
    );

    private readonly List<string> labels = [];

    public static string Names(IEnumerable<int> symbols) => string.Join(",", symbols.Select(symbol => $"s{symbol}"));

    public static string Text<T>(Polynomial<T> polynomial)
        where T : struct, IField<T> =>
        polynomial.IsZero ? "0" : string.Join("+", polynomial.Select(term => $"({term.Coefficient})*{term.Monomial}"));

    public static string Ideal<T>(IEnumerable<Polynomial<T>> polynomials)
        where T : struct, IField<T> => $"ideal({string.Join(",", polynomials.Select(Text).DefaultIfEmpty("0"))})";

    public static string Module<T>(IEnumerable<Polynomial<T>[]> vectors)
        where T : struct, IField<T> =>
        $"module({string.Join(",", vectors.Select(vector => $"[{string.Join(",", vector.Select(Text))}]").DefaultIfEmpty("[0]"))})";

    /// <summary>A condition that must be 1 in the ring with this definition.</summary>
    public void Claim(string label, string ring, string condition)
    {
        labels.Add(label);
        script.Append("ring r = ").Append(ring).Append(";\nprint(").Append(condition).Append(");\nkill r;\n");
    }

    public void Check()
    {
        string[] answers = Outside
            .Run("Singular", ["-q", "--no-rc", "--no-warn"], script + "quit;\n")
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        Assert.NotEmpty(labels);
        Assert.Equal(
            labels.Select(label => $"{label}: 1"),
            answers.Select((answer, i) => $"{labels.ElementAtOrDefault(i)}: {answer}")
        );
    }
}
