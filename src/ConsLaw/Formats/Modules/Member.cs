using ConsLaw.Models;

namespace ConsLaw.Formats.Modules;

/// <summary>One of the submodels' quantities that together make one thing of the flat model.</summary>
/// <param name="Quantity">As its submodel has it.</param>
/// <param name="Part">That submodel.</param>
/// <param name="Factors">Turn its value into that of the flat model.</param>
internal sealed record Member(Quantity Quantity, Submodel Part, List<Expression> Factors)
{
    public string Key => Part.KeyOf(Quantity.Name);

    public bool HasRule => (Quantity.Rate ?? Quantity.Assignment) is not null;

    /// <summary>Whether a statement gives its initial value.</summary>
    public bool IsAssignedInitially => Quantity.Initial is not null && !Part.HaveDefaults.Contains(Quantity);
}
