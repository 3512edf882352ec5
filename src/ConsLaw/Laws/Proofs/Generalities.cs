using ConsLaw.Models;

namespace ConsLaw.Laws.Proofs;

/// <summary>Reads off the functions in the rates how far a proof at one point reaches.</summary>
internal sealed class Generalities
{
    private readonly RealRates rates;
    private readonly HashSet<int> withParameters = [];

    // The functions that are positive for all positive variables and parameters.
    private readonly HashSet<int> positive = [];

    public Generalities(RealRates rates)
    {
        this.rates = rates;
        foreach (UnknownFunction function in rates.Functions)
        {
            if (function.Operands.Any(HoldsParameter))
                withParameters.Add(function.Symbol);
            if (IsPositive(function))
                positive.Add(function.Symbol);
        }
    }

    public Generality Generality => rates.Functions.Select(GeneralityOf).DefaultIfEmpty().Max();

    /// <summary>Whether a function may have a kink or a jump that is not written as a piece, as √(x²) has.</summary>
    public bool MayBranch =>
        rates.Functions.Any(function => !Decisions.AreNeededBy(function) && !IsAnalytic(function, Deciding(function)));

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

    private Generality GeneralityOf(UnknownFunction function)
    {
        FractionSum[] deciding = [.. Deciding(function).Where(HoldsParameter)];
        if (deciding.Length == 0)
            return Generality.Generic;
        return IsAnalytic(function, deciding) ? Generality.GenericPositive : Generality.OneFormula;
    }

    // In these operands, for all positive variables and parameters.
    private bool IsAnalytic(UnknownFunction function, IEnumerable<FractionSum> deciding)
    {
        bool branchesAtZero = function.Operation is Exponentiation or Builtin { Name: "root" or "ln" };
        if (function.Operation is Builtin { Name: "log" } && function.Operands[0].Symbols().Length == 0)
            branchesAtZero = true;
        return branchesAtZero ? deciding.All(IsPositive) : !deciding.Any();
    }

    private bool HoldsParameter(FractionSum operand) =>
        operand.Symbols().Any(symbol => rates.Source.IsParameter(symbol) || withParameters.Contains(symbol));

    private bool IsPositive(UnknownFunction function) =>
        function.Operation switch
        {
            Builtin { Name: "exp" or "pi" or "exponentiale" or "time" } => true,
            Builtin { Name: "root" } => IsPositive(function.Operands[1]),
            Exponentiation => IsPositive(function.Operands[0]),
            _ => false,
        };

    private bool IsPositive(FractionSum operand)
    {
        IEnumerable<Polynomial> parts = operand.Fractions.SelectMany(fraction =>
            fraction.Denominator.Factors.Select(factor => factor.Base).Append(fraction.Numerator)
        );
        bool IsPositiveSymbol(int symbol) =>
            symbol < rates.Source.Symbols.Count ? !rates.MayBeNegative(symbol) : positive.Contains(symbol);
        return parts.All(part => part.All(term => term.Coefficient.Sign > 0))
            && operand.Symbols().All(IsPositiveSymbol);
    }
}
