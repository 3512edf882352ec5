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
            _ => FloatingBuiltins.Of(formula)?.Invoke(Operands(formula, valueOf, time)) ?? double.NaN,
        };
    }

    private static double[] Operands(Expression formula, Func<string, double> valueOf, double time)
    {
        IReadOnlyList<Expression> operands = formula.Operands;
        double[] values = new double[operands.Count];
        for (int i = 0; i < values.Length; i++)
            values[i] = Value(operands[i], valueOf, time);
        return values;
    }
}
