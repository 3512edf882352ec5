namespace ConsLaw;

/// <summary>How a model's parameters are taken, and what an analysis may use.</summary>
public record AnalysisOptions
{
    /// <summary>
    /// Exact values such as <c>0.5</c> or <c>2/3</c>, by name. A parameter that is set is no longer a
    /// symbol; a variable that is set gets that initial value.
    /// </summary>
    public IReadOnlyDictionary<string, string> Values { get; init; } = new Dictionary<string, string>();

    /// <summary>Whether every parameter that has an exact value in the model takes it.</summary>
    public bool Numeric { get; init; }

    /// <summary>If not null, the analysis is of the fast system that this truncation leaves.</summary>
    public Truncation? Truncation { get; init; }

    /// <summary>The most threads to use; by default one for each core. It does not affect the result.</summary>
    public int? Threads { get; init; }

    /// <summary>The most bytes of memory to use; by default three quarters of the machine's.</summary>
    public long? MemoryLimit { get; init; }

    /// <summary>
    /// The time at which the work ends as if it were cancelled, with a partial result where one exists. Without it, the
    /// analyses that could run for hours stop after a fixed amount of work. <see cref="DateTimeOffset.MaxValue"/> lifts
    /// that limit and sets no other.
    /// </summary>
    public DateTimeOffset? Deadline { get; init; }

    /// <summary>Whether <see cref="Numeric"/> leaves this parameter a symbol.</summary>
    internal virtual bool KeepsSymbolic(string name) => false;

    /// <summary>The field to analyse. Where a truncation has a scale, a simulation completes its orders.</summary>
    /// <exception cref="ModelException">The model or the options are at fault.</exception>
    internal Models.VectorField FieldOf(Model model)
    {
        Truncation? complete = Truncation is null ? null : Simulation.SimulatedOrders.Complete(Truncation, model, this);
        return Models.VectorField.Of(model, this with { Truncation = complete });
    }

    /// <summary>Puts these limits in force on this thread until the result is disposed.</summary>
    internal Budget Begin(CancellationToken cancellationToken) =>
        Budget.BeginUntil(Deadline, MemoryLimit, Threads, cancellationToken);

    /// <summary>A limit on steps that holds only where the user has set none on time.</summary>
    internal long UnlessTimed(long steps) => Deadline is null ? steps : long.MaxValue;

    /// <summary>Does work that has no partial result under these limits.</summary>
    internal T Run<T>(string subject, Func<T> work, CancellationToken cancellationToken)
    {
        using Budget budget = Begin(cancellationToken);
        try
        {
            return work();
        }
        catch (SizeLimitException limit)
        {
            throw new InsufficientMemoryException($"{subject} is too large: {limit.Message}.");
        }
    }
}
