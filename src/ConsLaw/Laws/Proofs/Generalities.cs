using ConsLaw.Models;

namespace ConsLaw.Laws.Proofs;

/// <summary>Reads the <see cref="Generality"/> off the functions in the rates.</summary>
internal static class Generalities
{
    public static Generality Of(RealRates rates)
    {
        VectorField field = rates.Source;
        var withParameters = new HashSet<int>();
        var positive = new HashSet<int>();
        Generality generality = Generality.Generic;
        foreach (UnknownFunction function in rates.Functions)
        {
            if (function.Operands.Any(HoldsParameter))
                withParameters.Add(function.Symbol);
            if (IsPositiveFunction(function))
                positive.Add(function.Symbol);
            generality = (Generality)Math.Max((int)generality, (int)Of(function));
        }

        return generality;

        Generality Of(UnknownFunction function)
        {
            FractionSum[] deciding = [.. Deciding(function).Where(HoldsParameter)];
            if (deciding.Length == 0)
                return Generality.Generic;
            bool branchesAtZero = function.Operation is Exponentiation or Builtin { Name: "root" or "ln" };
            return branchesAtZero && deciding.All(IsPositive) ? Generality.GenericPositive : Generality.OneFormula;
        }

        bool HoldsParameter(FractionSum operand) =>
            operand.Symbols().Any(symbol => field.IsParameter(symbol) || withParameters.Contains(symbol));

        bool IsPositiveFunction(UnknownFunction function) =>
            function.Operation is Builtin { Name: "exp" or "pi" or "exponentiale" or "time" }
            || (
                function.Operation is Exponentiation or Builtin { Name: "root" }
                && Deciding(function).Any()
                && Deciding(function).All(IsPositive)
            );

        // For all positive variables and parameters.
        bool IsPositive(FractionSum operand)
        {
            IEnumerable<Polynomial> parts = operand.Fractions.SelectMany(fraction =>
                fraction.Denominator.Factors.Select(factor => factor.Base).Append(fraction.Numerator)
            );
            bool IsPositiveSymbol(int symbol) =>
                symbol < field.Symbols.Count ? !rates.MayBeNegative(symbol) : positive.Contains(symbol);
            return parts.All(part => part.All(term => term.Coefficient.Sign > 0))
                && operand.Symbols().All(IsPositiveSymbol);
        }
    }

    /// <summary>The operands that decide where a function branches or changes its piece.</summary>
    private static IEnumerable<FractionSum> Deciding(UnknownFunction function) =>
        function.Operation switch
        {
            null or Builtin { Name: "delay" or "time" } => [],
            _ when RealBuiltins.IsSingleValued(function) => [],
            Exponentiation => [function.Operands[0]],
            Builtin { Name: "root" } => [function.Operands[1]],
            Builtin { Name: "piecewise" } => function.Operands.Where((_, position) => position % 2 == 1),
            _ => function.Operands,
        };
}
