using ConsLaw.Functions;
using ConsLaw.Laws.Elementary;
using ConsLaw.Models;

namespace ConsLaw.Laws;

/// <summary>
/// All of <c>find</c>: the functions become generators, then come the polynomial laws, and then the others.
/// </summary>
internal static class WholeSearch
{
    public static FindResult Run(Model model, VectorField field, FindOptions options, IProgress<string>? progress)
    {
        var stages = new Stages(progress);
        NormalField? normal = null;
        stages.Run(() => normal = NormalField.Of(field));
        FindResult result = new LawSearch(normal?.Field ?? field, options, progress).Run(model);
        result.Source = field;
        result.Assumptions =
        [
            .. normal?.Assumptions(result.Laws.Select(law => law.Value)) ?? [],
            .. result.Assumptions,
        ];
        if (normal is null || options.Polynomial || result.Limit is not null || result.Findings!.LacksLinearLaws)
            return result;

        OtherFindings other = result.Other = new(field, options.Unconditional);
        result.Limit = stages.Run(() =>
        {
            stages.Announce("looking for other laws");
            Polynomial[] known = [.. result.Laws.Select(law => normal.InGenerators(law.Value))];
            long steps = options.UnlessTimed(Effort.OtherLaws.DefaultSearch);
            try
            {
                bool isWhole = Budget.TryWithin(steps, () =>
                    OtherLawSearch.Run(normal.Differential, known, other, options)
                );
                other.IsCutShort |= !isWhole;
            }
            catch (SizeLimitException)
            {
                // The polynomial laws are whole, and nothing was promised of the others.
                other.IsCutShort = true;
            }
        });
        return result;
    }
}
