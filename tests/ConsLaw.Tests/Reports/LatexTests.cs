using System.Globalization;
using System.Text.RegularExpressions;
using ConsLaw.Tests.Support;

namespace ConsLaw.Tests.Reports;

public class LatexTests
{
    // In points. The margin of an article is three times as wide.
    private const double MostOverhang = 40;

    private static readonly string[] Models =
    [
        "жертва' = -ϰ*жертва; y' = ϰ*жертва + κ*é; é' = -κ*é; 兎' = 0; Ц_ß' = -y*0",
        "S -> P; V*S^n/(K^n + S^n) + piecewise(sqrt(S), S <= 1 && P != 2, exp(-time/K))\nP -> S; k*P",
        string.Join('\n', Enumerable.Range(1, 60).Select(i => $"complex_{i}_of_two -> complex_{i + 1}_of_two; k{i}")),
        $"x -> y; x/({string.Join(" + ", Enumerable.Range(1, 40).Select(i => $"weight{i}*y^{i}"))})",
        $"x' = y; z' = -{string.Join('*', Enumerable.Range(1, 30).Select(i => $"Factor{i}"))}*y; y' = 0",
        $"x' = y; z' = -{new string('7', 300)}*y; y' = -x^2; x = 1/3; y = 1e-200; z = 1",
        "A -> B; p*A\nA -> C; q*A\nB -> D; r*B\nB -> C; s*B\np := alpha + beta + gamma + delta; r := one + two + three + four",
    ];

    [Fact]
    public void AnswersCompileAndStayOnThePage()
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        string body = string.Concat(
            from model in Models.Select(text => Model.Parse(text, "Модель #1 … 100% ~ {ϰ}"))
            select ConservationLaws.Find(model, new() { Degree = 2 }, null, cancellation).ToString(OutputFormat.Latex)
                + ReducedModel.Of(model, new() { Degree = 2 }, null, cancellation).ToString(OutputFormat.Latex)
        );
        using var folder = new TemporaryFolder();

        string log = Outside.Run(
            "pdflatex",
            [
                "-halt-on-error",
                "-no-shell-escape",
                $"-output-directory={folder.Path}",
                folder.Write("answers.tex", Document(body)),
            ]
        );

        Assert.True(body.All(char.IsAscii));
        Assert.All(Regex.Matches(log, @"Overfull \\[hv]box \(([\d.]+)pt.*"), overfull =>
            Assert.True(
                double.Parse(overfull.Groups[1].Value, CultureInfo.InvariantCulture) < MostOverhang,
                overfull.Value
            )
        );
    }

    [Fact]
    public void NamesThatWouldLookAlikeStayDistinct()
    {
        string latex = Find.In("ϰ' = κ; κ' = -κ", 1).ToString(OutputFormat.Latex);

        Assert.Contains(@"\text{[U+03BA]} + \text{[U+03F0]}", latex, StringComparison.Ordinal);
    }

    private static string Document(string body) =>
        $"\\documentclass{{article}}\n\\usepackage{{amsmath}}\n\\begin{{document}}\n{body}\\end{{document}}\n";
}
