using ConsLaw.Models;

namespace ConsLaw.Formats.Sbml;

/// <summary>What the ids in a formula stand for.</summary>
internal interface IFormulaScope
{
    Expression Refer(string id, SourcePlace place);

    Expression Call(string id, IReadOnlyList<Expression> arguments, SourcePlace place);

    /// <summary>An application of <c>diff</c>; null in a format that has none.</summary>
    Expression? Derivative(XmlTree application) => null;
}
