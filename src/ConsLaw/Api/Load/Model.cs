using ConsLaw.Formats;
using ConsLaw.Models;

namespace ConsLaw;

/// <summary>
/// A system of differential equations or a reaction network as it was read, whatever its format. It is immutable.
/// </summary>
public sealed class Model
{
    /// <summary>Variables and parameters keep the order that they have among the quantities.</summary>
    internal Model(string name, string source, IReadOnlyList<Quantity> quantities) =>
        (Name, Source, Quantities) = (name, source, quantities);

    /// <summary>The model's own name or, failing that, its file's.</summary>
    public string Name { get; }

    /// <summary>The file, as messages name it.</summary>
    internal string Source { get; }

    internal IReadOnlyList<Quantity> Quantities { get; }

    internal IReadOnlyList<Reaction> Reactions { get; init; } = [];

    /// <summary>Formulas that are zero at all times.</summary>
    internal IReadOnlyList<Expression> AlgebraicRules { get; init; } = [];

    internal IReadOnlyList<ModelEvent> Events { get; init; } = [];

    internal IReadOnlyList<FunctionDefinition> Functions { get; init; } = [];

    /// <summary>Sentences on choices that the reader had to make. Answers list them among their assumptions.</summary>
    internal IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>The text of the SBML file that the model came from, for its units and annotations.</summary>
    internal Func<string>? SbmlDocument { get; set; }

    internal ModelIndex Index => field ??= new(this);

    /// <summary>
    /// Reads a model from its text, such as <c>x' = -k*x; y' = k*x</c>. The format is recognised from the content.
    /// </summary>
    /// <param name="text">The model.</param>
    /// <param name="name">What results and messages call it; by default "model".</param>
    /// <exception cref="ModelException">The text is not a model.</exception>
    public static Model Parse(string text, string? name = null)
    {
        ArgumentNullException.ThrowIfNull(text);
        name ??= "model";
        return ModelCheck.Apply(ModelReader.Read(new SourceText(name, text), name));
    }

    /// <summary>
    /// Reads a model from a file or an ODEbase folder. The format and the encoding are recognised from the content.
    /// </summary>
    /// <exception cref="ModelException">The file cannot be read, or is not a model.</exception>
    public static Model Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return ModelCheck.Apply(ModelReader.Load(path));
    }

    /// <summary>Reads a model from the rest of a stream, which stays open.</summary>
    /// <param name="stream">The bytes of a model file.</param>
    /// <param name="name">What results and messages call it.</param>
    /// <exception cref="ModelException">The stream cannot be read, or is not a model.</exception>
    public static Model Load(Stream stream, string name)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(name);
        return ModelCheck.Apply(ModelReader.Read(SourceBytes.Read(stream, name), name));
    }

    /// <summary>The model in a format, as <c>conslaw convert</c> prints it.</summary>
    /// <param name="format">The format.</param>
    /// <param name="options">
    /// Values that replace the model's own. Singular has no place for values, so there they are put in.
    /// </param>
    /// <param name="cancellationToken">Ends the work early.</param>
    /// <exception cref="ModelException">The format cannot express the model, or the options are at fault.</exception>
    public string ToString(
        ModelFormat format,
        AnalysisOptions? options = null,
        CancellationToken cancellationToken = default
    )
    {
        options ??= new();
        return options.Run("The model", () => ModelWriter.Write(this, format, options), cancellationToken);
    }

    /// <summary>
    /// A model with quantities, reactions and events of its own, which may be changed before it is handed on.
    /// </summary>
    internal Model Copy()
    {
        Dictionary<Quantity, Quantity> copies = Quantities.ToDictionary(
            quantity => quantity,
            quantity => quantity.Copy()
        );
        foreach (Quantity copy in copies.Values)
            (copy.Compartment, copy.ConversionFactor) = (
                copy.Compartment is { } compartment ? copies[compartment] : null,
                copy.ConversionFactor is { } factor ? copies[factor] : null
            );
        return With(
            [.. Quantities.Select(quantity => copies[quantity])],
            [.. Reactions.Select(reaction => reaction.Copy(quantity => copies[quantity]))],
            [.. Events.Select(change => change.Copy(quantity => copies[quantity]))]
        );
    }

    internal Model With(
        IReadOnlyList<Quantity> quantities,
        IReadOnlyList<Reaction>? reactions = null,
        IReadOnlyList<ModelEvent>? events = null,
        string? source = null,
        IReadOnlyList<Expression>? algebraicRules = null
    ) =>
        new(Name, source ?? Source, quantities)
        {
            Reactions = reactions ?? Reactions,
            Events = events ?? Events,
            AlgebraicRules = algebraicRules ?? AlgebraicRules,
            Functions = Functions,
            Notes = Notes,
            SbmlDocument = SbmlDocument,
        };
}
