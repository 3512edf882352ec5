using System.Numerics;
using ConsLaw.Models;

namespace ConsLaw;

/// <summary>A condition on the parameters, and the laws that hold under it.</summary>
public sealed class ParameterBranch
{
    internal ParameterBranch(ParameterCondition condition) => Condition = condition;

    /// <summary>Where the branch holds.</summary>
    public ParameterCondition Condition { get; }

    /// <summary>Generators of the polynomial laws up to the degree, with the condition's equations applied.</summary>
    public IReadOnlyList<Law> Laws { get; internal init; } = [];

    /// <summary>
    /// Those of the <see cref="Laws"/> that do not follow from the laws of the more general branch in which this one
    /// was found.
    /// </summary>
    public IReadOnlyList<Law> NewLaws { get; internal init; } = [];

    /// <summary>
    /// Entry i counts the linearly independent polynomial laws of degree at most i + 1, without the constants.
    /// </summary>
    public IReadOnlyList<BigInteger> Dimensions { get; internal init; } = [];
}

/// <summary>The polynomial laws of a model, for every value of its parameters.</summary>
public sealed class BranchResult
{
    internal BranchResult(Model model, VectorField field) => (Model, Field) = (model, field);

    /// <summary>The parameter points that are covered.</summary>
    public ParameterDomain Domain { get; internal init; }

    /// <summary>The algorithm that was used.</summary>
    public BranchMethod Method { get; internal init; }

    /// <summary>The degree that was asked for or, by default, chosen.</summary>
    public int Degree { get; internal init; }

    /// <summary>
    /// The parameters that were split on, if not all. The answer then holds for generic values of the others.
    /// </summary>
    public IReadOnlyList<string> Varied { get; internal init; } = [];

    /// <summary>At each parameter point the first that holds applies. The generic one is last.</summary>
    public IReadOnlyList<ParameterBranch> Branches { get; internal init; } = [];

    /// <summary>
    /// The conditions that a limit left unexplored. Where one holds, there may be more laws than any branch lists.
    /// Each has the laws and dimensions of its generic point, if those were found.
    /// </summary>
    public IReadOnlyList<ParameterBranch> Unexplored { get; internal init; } = [];

    /// <summary>Disjoint conditions under which a sum of the variables and their logarithms is a law.</summary>
    public IReadOnlyList<LogarithmicBranch> LogarithmicBranches { get; internal init; } = [];

    /// <summary>False if a limit on the work may have left out some of the <see cref="LogarithmicBranches"/>.</summary>
    public bool HasAllLogarithmicBranches { get; internal init; }

    /// <summary>
    /// Denominators of the rates. No branch holds at a parameter point where one is zero for all values of the
    /// variables.
    /// </summary>
    public IReadOnlyList<string> Excluded { get; internal init; } = [];

    /// <summary>What the answer takes for granted, a sentence each.</summary>
    public IReadOnlyList<string> Assumptions { get; internal init; } = [];

    /// <summary>
    /// A sentence on the cancellation or size limit that ended the work early, or null if none did. A partial result is
    /// still true.
    /// </summary>
    public string? Limit { get; internal init; }

    internal Model Model { get; }

    internal VectorField Field { get; }

    /// <summary>The answer as text for a person.</summary>
    public override string ToString() => ToString(OutputFormat.Text);

    /// <summary>The answer in a format, as <c>conslaw branches</c> prints it.</summary>
    public string ToString(OutputFormat format) => new Reports.BranchReport(this).Write(format);
}
