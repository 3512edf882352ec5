using ConsLaw.Models;

namespace ConsLaw.Reduction.Formulas;

/// <summary>The formulas that an answer shows of a reduced model, exact or not.</summary>
internal interface IReducedFormulas
{
    /// <summary>The rates of the variables that are kept, and then of the slow variables.</summary>
    IReadOnlyList<NamedFormula> Equations { get; }

    IReadOnlyList<NamedFormula> Eliminated { get; }

    /// <summary>The laws, in the original variables.</summary>
    IReadOnlyList<NamedFormula> Totals { get; }

    /// <summary>The names that stand for parts of the other formulas, each after those that it uses.</summary>
    IReadOnlyList<NamedFormula> Definitions { get; }

    /// <summary>The names that stand for functions without a formula, each with a clause on what it is.</summary>
    OrderedDictionary<string, string> OpenFunctions { get; }

    /// <summary>All names. Those that a script defines by itself are fixed parameters, which it does not declare.</summary>
    SymbolTable Symbols { get; }

    /// <summary>The original's symbols with further names.</summary>
    static SymbolTable Table(
        SymbolTable original,
        IEnumerable<string> variables,
        IEnumerable<string> parameters,
        IEnumerable<string> defined
    )
    {
        static Symbol Named(string name) => new(new Quantity(name, default), null);
        return new(
            [.. original.Variables, .. variables.Select(Named)],
            [
                .. original.Parameters,
                .. parameters.Select(Named),
                .. defined.Select(name => Named(name) with { IsFixed = true }),
            ]
        );
    }
}
