using ConsLaw.Laws;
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
        if (options.Degree is < 1 or > FindOptions.MaxDegree)
            throw new ModelException(new($"--degree {options.Degree}"), "the degree is out of range", $"Ask for one from 1 to {FindOptions.MaxDegree}");
        using Budget budget = Budget.Begin(options.MemoryLimit, options.Threads, cancellationToken);
        const string Stage = "expanding the rates";
        progress?.Report(Stage);
        VectorField field;
        try
        {
            field = VectorField.Of(model, options);
        }
        catch (Exception stop) when (stop is OperationCanceledException or SizeLimitException)
        {
            return new FindResult(model, new SymbolTable([], []), options) { Degree = options.Degree ?? 1, Proof = LawSearch.NothingProved, Limit = LawSearch.Stopped(Stage, stop) };
        }

        return new LawSearch(model, field, options, progress).Run();
    }
}
