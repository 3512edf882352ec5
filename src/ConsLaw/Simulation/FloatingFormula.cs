using ConsLaw.Models;

namespace ConsLaw.Simulation;

/// <summary>The value in floating point of a formula of an answer, which has no definitions and no calls.</summary>
internal static class FloatingFormula
{
    public static double Value(Expression formula, Func<string, double> valueOf, double time)
    {
        Budget.Spend(Effort.Formulas.Part);
        return formula switch
        {
            Number number => number.Value.ToDouble(),
            Reference reference => valueOf(reference.Name),
            Builtin { Name: "time" } => time,
            _ => FloatingBuiltins
                .Of(formula)
                ?.Invoke([.. formula.Operands.Select(operand => Value(operand, valueOf, time))])
                ?? double.NaN,
        };
    }
}
