using ConsLaw.Balance;
using ConsLaw.Reports;

namespace ConsLaw;

/// <summary>
/// Whether a network's inner reactions conserve mass, with the proof either way. Names are the file's ids, numbers are
/// exact, and a reaction may run in both directions.
/// </summary>
public sealed class MassBalance
{
    private MassBalance(BalanceVerdict verdict) => Verdict = verdict;

    /// <summary>The reactions left out: those with an empty side or a boundary species, growth, and those named.</summary>
    public IReadOnlyList<string> Ignored => field ??= [.. Verdict.Ignored.Select(reaction => reaction.Id)];

    /// <summary>Whether every species of the other reactions can have a positive mass.</summary>
    public bool IsConsistent => Verdict.Unconserved.Length == 0;

    /// <summary>A positive mass for each conserved species, with which all those reactions balance.</summary>
    public IReadOnlyDictionary<string, string> Masses => field ??= Named(Verdict.Masses, SpeciesAt);

    /// <summary>The species that can have none.</summary>
    public IReadOnlyList<string> Unconserved => field ??= [.. Verdict.Unconserved.Select(SpeciesAt)];

    /// <summary>Multiples of reactions that together make exactly those species, and consume nothing.</summary>
    public IReadOnlyDictionary<string, string> Leak => field ??= Named(Verdict.Leak, ReactionAt);

    /// <summary>
    /// The same for <see cref="BalanceOptions.Explain"/>, with no reaction to spare. It is empty if that species is
    /// conserved, and null if none was named.
    /// </summary>
    public IReadOnlyDictionary<string, string>? Explanation =>
        Verdict.Explained is { IsAsked: true } explained ? field ??= Named(explained.Leak, ReactionAt) : null;

    internal BalanceVerdict Verdict { get; }

    /// <summary>Decides it, for any model with reactions.</summary>
    /// <param name="model">The model.</param>
    /// <param name="options">By default, only exchanges and growth are left out.</param>
    /// <param name="progress">Told each stage as it starts, in a few words.</param>
    /// <param name="cancellationToken">Ends the work early.</param>
    /// <exception cref="ModelException">The model has no reaction, or the options are at fault.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    /// <exception cref="InsufficientMemoryException">The work does not fit the memory limit.</exception>
    public static MassBalance Of(
        Model model,
        BalanceOptions? options = null,
        IProgress<string>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(model);
        options ??= new();
        return new(options.Run("The network", () => new BalanceVerdict(model, options, progress), cancellationToken));
    }

    /// <summary>The answer as text for a person.</summary>
    public override string ToString() => ToString(OutputFormat.Text);

    /// <summary>The answer as text, JSON or CSV, as <c>conslaw balance</c> prints it.</summary>
    /// <exception cref="ModelException">The format is another.</exception>
    public string ToString(OutputFormat format) => new BalanceReport(this).Write(format);

    private static OrderedDictionary<string, string> Named(SparseVector<Rational> vector, Func<int, string> nameAt) =>
        new(vector.Entries.Select(entry => KeyValuePair.Create(nameAt(entry.Index), entry.Value.ToString())));

    private string SpeciesAt(int row) => Verdict.Table.Species[row].Id;

    private string ReactionAt(int column) => Verdict.Table.Reactions[column].Id;
}
