using System.Text.Json;
using ConsLaw.Algebra.Real;
using ConsLaw.Formats.Singular;
using ConsLaw.Models;

namespace ConsLaw.Reports;

/// <summary>Writes conditions on the parameters, in every format.</summary>
internal static class ConditionText
{
    /// <summary>The equations, with symbols of equal value in one chain, and then the inequations.</summary>
    public static List<string> Relations(this ParameterCondition condition, PolynomialText formulas, string unequal)
    {
        return
        [
            .. condition
                .Where.Solutions.GroupBy(
                    solution => Value(solution, formulas),
                    solution => formulas.Notation.Name(solution.Symbol)
                )
                .Select(equal => string.Join(" = ", [.. equal, equal.Key])),
            .. condition.Where.Unsolved.Select(equation => Balanced(equation, "=")),
            .. condition.Inequations.Select(inequation => Balanced(inequation, unequal)),
        ];

        string Balanced(Polynomial polynomial, string relation)
        {
            Polynomial left = Polynomial.FromTerms(polynomial.Where(static term => term.Coefficient.Sign > 0));
            return $"{formulas.Expanded(left)} {relation} {formulas.Expanded(left - polynomial)}";
        }
    }

    /// <summary>The condition as part of a sentence.</summary>
    public static string Latex(this ParameterCondition condition, LatexFragment latex) =>
        condition.Relations(latex.Formulas, @"\neq") is [_, ..] relations
            ? $"if {string.Join(", ", relations.Select(relation => $"${relation}$"))}"
            : "always";

    /// <summary>The entries <c>zero</c> and <c>nonzero</c> of a Python dictionary.</summary>
    public static string Python(this ParameterCondition condition, SymPyScript script) =>
        $"\"zero\": [{Listed(condition.Where.Equations, script.Formulas)}], \"nonzero\": [{Listed(condition.Inequations, script.Formulas)}]";

    /// <summary>Declares a list of cases. Each lists what vanishes, what does not, and then its value.</summary>
    public static void DeclareCases(
        this SingularScript script,
        string name,
        IEnumerable<(ParameterCondition Condition, string Value)> cases
    )
    {
        // Singular would take a single case in the declaration for the whole list.
        script.Line($"list {name};");
        foreach ((int index, (ParameterCondition condition, string value)) in cases.Index())
            script.Line(
                $"{name}[{index + 1}] = list(list({Listed(condition.Where.Equations, script.Formulas)}), list({Listed(condition.Inequations, script.Formulas)}), {value});"
            );
    }

    /// <summary>The fields <c>zero</c> and <c>nonzero</c>.</summary>
    public static void WriteCondition(this Utf8JsonWriter json, ParameterCondition condition)
    {
        json.WriteArray("zero", condition.Zero, json.WriteStringValue);
        json.WriteArray("nonzero", condition.NonZero, json.WriteStringValue);
    }

    /// <summary>"positive" or "real".</summary>
    public static string Word(this ParameterDomain domain) => domain == ParameterDomain.Positive ? "positive" : "real";

    public static string Listed(IEnumerable<Polynomial> polynomials, PolynomialText formulas) =>
        string.Join(", ", polynomials.Select(formulas.Collected));

    private static string Value(Solution solution, PolynomialText formulas)
    {
        (Polynomial above, Polynomial below) = (solution.Numerator, solution.Denominator);
        if (below.IsConstant || above.IsZero)
            return formulas.Expanded(above);
        return formulas.Term(
            above.Content(),
            above.MonomialContent() / below.MonomialContent(),
            Sum(above),
            Sum(below)
        );

        static Polynomial? Sum(Polynomial part) =>
            part.Count == 1 ? null : part.PrimitivePart() * part.MonomialContent().Pow(-1);
    }
}
