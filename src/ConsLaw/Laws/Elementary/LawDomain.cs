using ConsLaw.Functions;
using ConsLaw.Models;

namespace ConsLaw.Laws.Elementary;

/// <summary>A condition under which a law is defined: a formula is positive, or is not zero.</summary>
internal sealed record Condition(Expression Formula, bool IsPositive);

/// <summary>Where a law is real and differentiable, and where the identities that its test used hold.</summary>
internal static class LawDomain
{
    public static List<Condition> Of(Expression formula, FormulaTest test)
    {
        var printer = new PolynomialText(test.Ring.Symbols).Printer;
        IEnumerable<Condition> assumed = test.Differential.TakenAsPositive.SelectMany(Positive);
        return
        [
            .. formula
                .Parts()
                .SelectMany(Conditions)
                .Concat(assumed)
                .Where(condition =>
                    condition.Formula.Parts().Any(part => part is Reference or Builtin { Name: "time" })
                )
                .OrderBy(condition => !condition.IsPositive)
                .DistinctBy(condition => printer.Write(condition.Formula)),
        ];
    }

    private static IEnumerable<Condition> Conditions(Expression part) =>
        part switch
        {
            Builtin { Name: "ln" or "log" or "root", Operands: [.., var argument] } => Positive(argument),
            Builtin { Name: "abs", Operands: [var argument] } => NonZero(argument),
            Builtin { Name: "tan" or "sec", Operands: [var angle] } => NonZero(new Builtin("cos", angle)),
            Builtin { Name: "cot" or "csc", Operands: [var angle] } => NonZero(new Builtin("sin", angle)),
            Reciprocal reciprocal => NonZero(reciprocal.Operand),
            Exponentiation { Exponent: Number { Value: { IsInteger: true, Sign: >= 0 } } } => [],
            Exponentiation { Exponent: Number { Value.IsInteger: true } } power => NonZero(power.Base),
            Exponentiation power => Positive(power.Base),
            _ => [],
        };

    private static IEnumerable<Condition> Positive(Expression formula) =>
        formula is Builtin { Name: "exp" or "cosh" or "abs" } ? [] : [new(formula, IsPositive: true)];

    private static IEnumerable<Condition> NonZero(Expression formula) =>
        formula switch
        {
            Product or Negation => formula.Operands.SelectMany(NonZero),
            Exponentiation power => NonZero(power.Base),
            Reciprocal or Builtin { Name: "exp" or "cosh" or "root" } => [],
            _ => [new(formula, IsPositive: false)],
        };
}
