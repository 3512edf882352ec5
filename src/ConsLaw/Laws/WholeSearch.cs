using ConsLaw.Functions;
using ConsLaw.Laws.Elementary;
using ConsLaw.Laws.Elementary.Buffers;
using ConsLaw.Laws.Proofs;
using ConsLaw.Models;

namespace ConsLaw.Laws;

/// <summary>
/// All of <c>find</c>: the functions become generators, then come the polynomial laws with their proofs, and then the
/// others, unless it is proved that there are none.
/// </summary>
internal static class WholeSearch
{
    // With so few variables on a level set, the search for other laws is short, and one that is singular at an
    // equilibrium is still what a textbook would give.
    private const int FewVariables = 4;

    /// <param name="model">The model.</param>
    /// <param name="field">Its field.</param>
    /// <param name="options">What to look for.</param>
    /// <param name="progress">Told each stage.</param>
    /// <param name="proves">Whether the proofs about real rates and all laws are wanted, or only the laws.</param>
    public static FindResult Run(
        Model model,
        VectorField field,
        FindOptions options,
        IProgress<string>? progress,
        bool proves = true
    )
    {
        var stages = new Stages(progress);
        NormalField? normal = null;
        stages.Run(() => normal = NormalField.Of(field));
        var search = new LawSearch(normal?.Field ?? field, options, stages);
        RealRates rates = search.Findings.Rates = new(field, normal, search.Findings);
        Prover? prover = proves ? new(rates, options, stages) : null;
        FindResult result = search.Run(model, prover);
        result.Source = field;
        if (normal is not null && WantsOtherLaws(result))
        {
            OtherFindings other = result.Other = new(field, options.Unconditional);
            result.Limit = stages.Run(() =>
            {
                stages.Announce("looking for other laws");
                SearchOthers(model, result, normal, other);
                prover?.TryWith(other.Laws);
            });
        }

        result.Assumptions = search.Findings.FinalAssumptions(field, normal);
        return result;
    }

    private static bool WantsOtherLaws(FindResult result)
    {
        (FindOptions options, Findings findings) = (result.Options, result.Findings!);
        if (options.Polynomial || result.Limit is not null || findings.LacksLinearLaws)
            return false;
        if (!result.IsAnalyticallyExhaustive || options.TimeDependent)
            return true;

        bool isSmall = findings.Field.Dimension - findings.Generators.Linear.Count <= FewVariables;
        return findings.Dependence is BasinProof && (isSmall || options.Degree is not null);
    }

    private static void SearchOthers(Model model, FindResult result, NormalField normal, OtherFindings other)
    {
        Polynomial[] known = [.. result.Laws.Select(law => normal.InGenerators(law.Value))];
        long steps = result.Options.UnlessTimed(Effort.OtherLaws.DefaultSearch);
        try
        {
            bool isWhole = Budget.TryWithin(steps, () =>
                OtherLawSearch.Run(normal.Differential, known, other, result.Options)
            );
            other.IsCutShort |= !isWhole;
            other.IsCutShort |= !Budget.TryWithin(Effort.OtherLaws.Buffered, () =>
                other.AddIndependent(
                    BufferedLaws.Of(model, result.Source!),
                    known.Select(normal.Differential.Ring.Formulas.Expanded)
                )
            );
        }
        catch (SizeLimitException)
        {
            // The polynomial laws are whole, and nothing was promised of the others.
            other.IsCutShort = true;
        }
    }
}
