using System.Text.Json;
using ConsLaw.Algebra.Real;
using ConsLaw.Formats.Singular;
using ConsLaw.Models;
using ConsLaw.Reports.Latex;

namespace ConsLaw.Reports;

/// <summary>Writes conditions on the parameters, in every format.</summary>
internal static class ConditionText
{
    /// <summary>The equations, with symbols of equal value in one chain, and then the inequations.</summary>
    public static List<string> Relations(this ParameterCondition condition, PolynomialText formulas, string unequal)
    {
        IEnumerable<string> chains =
            from solution in condition.Where.Solutions
            group formulas.Notation.Name(solution.Symbol) by Value(solution, formulas) into equal
            select string.Join(" = ", [.. equal, equal.Key]);
        return
        [
            .. chains,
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

    /// <summary>A Python dictionary of <c>zero</c>, <c>nonzero</c> and one further entry.</summary>
    public static string Python(this ParameterCondition condition, SymPyScript script, string key, string value)
    {
        (string zero, string nonZero) = condition.Listed(script.Formulas);
        return $"{{\"zero\": [{zero}], \"nonzero\": [{nonZero}], \"{key}\": {value}}}";
    }

    /// <summary>The sentence on the points that a denominator rules out.</summary>
    public static string Exclusion(string denominator) =>
        $"Excluded: the parameter points at which the denominator {denominator} is identically zero.";

    /// <summary>An ideal in Singular, which needs a generator.</summary>
    public static string Ideal(this PolynomialText formulas, IEnumerable<Polynomial> generators) =>
        $"ideal({formulas.Listed(generators.DefaultIfEmpty(Polynomial.Zero))})";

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
        {
            (string zero, string nonZero) = condition.Listed(script.Formulas);
            script.Line($"{name}[{index + 1}] = list(list({zero}), list({nonZero}), {value});");
        }
    }

    /// <summary>The fields <c>zero</c> and <c>nonzero</c>.</summary>
    public static void WriteCondition(this Utf8JsonWriter json, ParameterCondition condition)
    {
        json.WriteArray("zero", condition.Zero, json.WriteStringValue);
        json.WriteArray("nonzero", condition.NonZero, json.WriteStringValue);
    }

    /// <summary>"positive" or "real".</summary>
    public static string Word(this ParameterDomain domain) => domain == ParameterDomain.Positive ? "positive" : "real";

    public static string Listed(this PolynomialText formulas, IEnumerable<Polynomial> polynomials) =>
        string.Join(", ", polynomials.Select(formulas.Collected));

    private static (string Zero, string NonZero) Listed(this ParameterCondition condition, PolynomialText formulas) =>
        (formulas.Listed(condition.Where.Equations), formulas.Listed(condition.Inequations));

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
