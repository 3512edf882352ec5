using ConsLaw.Models;

namespace ConsLaw;

/// <summary>The stoichiometry of a model's own reactions, whatever their rates. Names are the file's ids.</summary>
public sealed class StoichiometricMatrix
{
    private StoichiometricMatrix(Model model, ReactionTable table) => (Model, Table) = (model, table);

    /// <summary>The rows: the species that reactions change, in the model's order.</summary>
    public IReadOnlyList<string> Species => field ??= [.. Table.Species.Select(species => species.Id)];

    /// <summary>The columns, in the model's order.</summary>
    public IReadOnlyList<string> Reactions => field ??= [.. Table.Reactions.Select(reaction => reaction.Id)];

    internal Model Model { get; }

    internal ReactionTable Table { get; }

    /// <summary>An entry, as an exact number such as <c>-2</c> or <c>1/2</c>.</summary>
    public string this[int species, int reaction] => Table.Columns[reaction][species].ToString();

    /// <summary>The matrix of a model with reactions.</summary>
    /// <param name="model">The model.</param>
    /// <param name="options">Values for the coefficients that are formulas.</param>
    /// <exception cref="ModelException">There is no reaction, or a coefficient has no exact value.</exception>
    public static StoichiometricMatrix Of(Model model, AnalysisOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (model.Reactions.Count == 0)
            throw new ModelException(new(model.Source), "the model has no reaction", "Leave out --reactions");
        return new(model, new(model, (options ?? new()).Values, model.Reactions, "Give it one with --set"));
    }

    /// <summary>The matrix as text for a person.</summary>
    public override string ToString() => ToString(OutputFormat.Text);

    /// <summary>The matrix as text, JSON or CSV, as <c>conslaw network --reactions</c> prints it.</summary>
    /// <exception cref="ModelException">The format is another.</exception>
    public string ToString(OutputFormat format) => new Reports.StoichiometryReport(this).Write(format);
}
