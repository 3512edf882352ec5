using ConsLaw.Models;

namespace ConsLaw.Reports.Html;

/// <summary>
/// Which species lie in which pool: a row for each species, a column for each law, and a dot where they meet.
/// A large model gets several panels, each with only the laws that its species are in.
/// </summary>
internal sealed class PoolSection(Dossier dossier, Labels labels)
{
    private const int MostRows = 25;
    private const int MostColumns = 15;
    private const int MostDots = 3000;
    private const int PanelsOpen = 4;
    private const int MostNamesOpen = 24;
    private const int MostLawsBeside = 6;
    private const int MostVariablesBeside = 12;

    private readonly IReadOnlyList<Law> laws = dossier.Found.Laws;
    private readonly int lawCount = dossier.Found.Laws.Count + dossier.Found.OtherLaws.Count;
    private readonly SymbolTable symbols = dossier.Symbols;

    /// <summary>Whether the picture is small enough to stand beside the laws.</summary>
    public bool IsSmall => lawCount is > 0 and <= MostLawsBeside && symbols.VariableCount <= MostVariablesBeside;

    public Markup Write()
    {
        string none =
            dossier.LawCount == 0 ? "Without a law there is no pool." : "A law that holds the time is no pool.";
        if (lawCount == 0)
            return Blocks.Section("pools", "Pools", Markup.Of($"<p>{none}</p>\n"));

        PoolDot[] dots =
        [
            .. laws.SelectMany(Dots),
            .. dossier.Found.OtherLaws.SelectMany((law, index) => Dots(law, laws.Count + index)),
        ];
        ILookup<int, PoolDot> byVariable = dots.ToLookup(dot => dot.Variable);
        Dictionary<int, int> sizes = new(dots.CountBy(dot => dot.Law));
        ILookup<bool, IGrouping<int, PoolDot>> isAlone = byVariable.ToLookup(row =>
            row.All(dot => sizes[dot.Law] == 1)
        );
        string alone = dossier.Field?.TimeScales is null ? "Conserved on their own" : "Constant in the fast system";
        Markup body = Markup.Join(
            Picture([.. isAlone[false]], Caption(dots)),
            Names(alone, isAlone[true].Select(row => row.Key)),
            Names(
                dossier.Found.TimeLaws.Count == 0 ? "In no listed law" : "In no pool",
                Enumerable.Range(0, symbols.VariableCount).Where(i => !byVariable.Contains(i))
            )
        );
        return Blocks.Section("pools", "Pools", body);
    }

    private static string Caption(PoolDot[] dots)
    {
        string caption = "Each column is a law, and a dot marks a species in its pool.";
        if (dots.Any(dot => dot.Weight.Length > 0))
            caption += " A number in a dot counts the species that many times, and ∗ stands for another coefficient.";
        if (dots.Any(dot => dot.IsNegative))
            caption += " A hollow dot is subtracted.";
        if (dots.Any(dot => dot.Coefficient is null))
            caption += " A diamond marks a variable of a nonlinear law.";
        return caption;
    }

    private Markup Picture(IGrouping<int, PoolDot>[] rows, string caption)
    {
        int dots = rows.Sum(row => row.Count());
        if (dots == 0)
            return default;
        if (dots > MostDots)
            return Blocks.Notice("Not drawn.", $"The picture would have {dots} dots.");

        static Markup Some(IEnumerable<Markup> some) => Markup.Of($"<div class=\"pools\">\n{some}</div>\n");
        Markup[] panels = [.. Panels(Ordered(rows)).Select(panel => new PoolPanel(panel, symbols, labels).Draw())];
        int further = panels.Length - PanelsOpen;
        Markup folded =
            further > 0
                ? Blocks.Fold($"{Wording.Count(further, "more panel")} of species", Some(panels.Skip(PanelsOpen)))
                : default;
        if (panels.Length > 1)
            caption += " Each species is in one panel, and a pool can go on in others.";
        return Markup.Of(
            $"<figure>{Some(panels.Take(PanelsOpen))}{folded}<figcaption>{caption}</figcaption></figure>\n"
        );
    }

    // A panel ends when it is full, or before a group of overlapping pools that would fit the next one whole.
    private static IEnumerable<List<PoolDot[]>> Panels(IEnumerable<PoolDot[][]> groups)
    {
        List<PoolDot[]> panel = [];
        static bool Fits(IEnumerable<PoolDot[]> rows) =>
            rows.Count() <= MostRows && rows.SelectMany(row => row).DistinctBy(dot => dot.Law).Count() <= MostColumns;
        foreach (PoolDot[][] group in groups)
        {
            foreach (PoolDot[][] rows in Fits(group) ? [group] : group.Chunk(1))
            {
                bool addsNoColumn =
                    panel.Count < MostRows
                    && rows is [var row]
                    && row.All(dot => panel.Exists(other => other.Any(known => known.Law == dot.Law)));
                if (panel.Count > 0 && !addsNoColumn && !Fits([.. panel, .. rows]))
                {
                    yield return panel;
                    panel = [];
                }

                panel.AddRange(rows);
            }
        }

        if (panel.Count > 0)
            yield return panel;
    }

    private IEnumerable<PoolDot> Dots(Law law, int index)
    {
        bool IsVariable(int symbol) => symbol < symbols.VariableCount;
        if (law.Kind != LawKind.Linear)
            return law.Value.Symbols().Where(IsVariable).Select(variable => new PoolDot(variable, index, null));
        return from term in law.Value.Collect(IsVariable)
            where !term.Monomial.IsOne
            select new PoolDot(term.Monomial.Powers[0].Symbol, index, term.Coefficient);
    }

    private IEnumerable<PoolDot> Dots(OtherLaw law, int index) =>
        from symbol in symbols.SymbolsIn(law.Formula).Order()
        where symbol < symbols.VariableCount
        select new PoolDot(symbol, index, null);

    // Pools that share species come together, and within them the species that are in the same pools.
    private IEnumerable<PoolDot[][]> Ordered(IEnumerable<IGrouping<int, PoolDot>> rows)
    {
        var overlapping = new DisjointSets(lawCount);
        foreach (IGrouping<int, PoolDot> row in rows)
        {
            foreach (PoolDot dot in row)
                overlapping.Merge(row.First().Law, dot.Law);
        }

        return rows.Select(row => row.ToArray())
            .OrderBy(row => string.Concat(row.Select(dot => $"{dot.Law:D7}")), StringComparer.Ordinal)
            .GroupBy(row => overlapping.Find(row[0].Law))
            .Select(group => group.ToArray());
    }

    private Markup Names(string title, IEnumerable<int> variables)
    {
        string[] names = [.. variables.Order().Select(variable => labels.Alone(symbols[variable]))];
        string listed = string.Join(" · ", names);
        return names.Length switch
        {
            0 => default,
            <= MostNamesOpen => Markup.Of($"<p><strong>{title}:</strong> {listed}</p>\n"),
            _ => Blocks.Fold($"{title}: {names.Length} variables", Markup.Of($"<p>{listed}</p>")),
        };
    }
}
