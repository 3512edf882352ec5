using ConsLaw.Models;

namespace ConsLaw;

/// <summary>Finds conservation laws.</summary>
public static class ConservationLaws
{
    /// <summary>
    /// Finds the linear, monomial and polynomial laws of a model. Cancellation or a size limit ends the
    /// search with a partial result, whose <see cref="FindResult.Limit"/> says so.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="options">What to look for; by default, laws up to degree 4 with symbolic parameters.</param>
    /// <param name="progress">Told each stage as it starts, in a few words.</param>
    /// <param name="cancellationToken">Ends the search early.</param>
    /// <exception cref="ModelException">The model's formulas or the options are at fault.</exception>
    public static FindResult Find(Model model, FindOptions? options = null, IProgress<string>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        options ??= new();
        using Budget budget = Budget.Begin(options.MemoryLimit, options.Threads, cancellationToken);
        progress?.Report("expanding the rates");
        return new FindResult(model, VectorField.Of(model, options).Symbols, options);
    }
}
