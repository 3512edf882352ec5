using ConsLaw.Models;

namespace ConsLaw.Laws.Linear;

/// <summary>All linear laws of a field, in the basis that a chemist would write.</summary>
internal sealed class LinearLaws
{
    private readonly List<SparseVector<Rational>> unconditional;
    private readonly List<SparseVector<RationalFunction>> parametric;

    public LinearLaws(LinearRelations relations)
    {
        unconditional = ChemistBasis.Of(relations.Unconditional);
        parametric = relations.Parametric.Count == 0 ? [] : ChemistBasis.Extend(unconditional, relations.Parametric);
        Basis = [.. unconditional.Select(ToLaw), .. parametric.Select(ToLaw)];
        Omitted = relations.Omitted;
    }

    /// <summary>The laws without parameters come first.</summary>
    public List<Polynomial> Basis { get; }

    /// <summary>
    /// How many more laws there can be. Where it is not 0, nothing may be concluded from the <see cref="Basis"/> being
    /// whole.
    /// </summary>
    public int Omitted { get; }

    /// <summary>
    /// Given <paramref name="notes"/>, the work is bounded, and they get a sentence if any law is
    /// <see cref="Omitted"/>.
    /// </summary>
    public static LinearLaws Of(VectorField field, Scalars scalars, List<string>? notes = null)
    {
        LinearRelations relations = LinearRelations
            .Termwise(field)
            .Complete(field, scalars, bounded: notes is not null);
        var laws = new LinearLaws(
            relations with
            {
                Unconditional = Absorption.Simplify(relations.Unconditional, field),
            }
        );
        if (laws.Omitted > 0)
            notes!.Add(NoteOnOmitted(laws.Omitted, field));
        return laws;
    }

    /// <summary>Some basis, where coefficients may hold every input but the variables.</summary>
    public static List<Polynomial> Spanning(VectorField field)
    {
        var allButVariables = new Scalars(field.Dimension, field.InputCount);
        LinearRelations relations = LinearRelations.Termwise(field).Complete(field, allButVariables);
        return [.. relations.Unconditional.Select(ToLaw), .. relations.Parametric.Select(ToLaw)];
    }

    /// <summary>
    /// The minimal non-negative laws. Those whose signs depend on the parameters are left out, with a note.
    /// </summary>
    public List<Polynomial> ListMoieties(List<string> notes)
    {
        if (parametric.Count == 0)
            return Moieties.Of(unconditional).ConvertAll(ToLaw);
        IEnumerable<SparseVector<RationalFunction>> constant = unconditional.Select(law =>
            law.Map(entry => (RationalFunction)entry)
        );
        List<Polynomial> rays = Moieties.Of([.. constant, .. parametric]).ConvertAll(ToLaw);
        int doubtful = rays.RemoveAll(ray => ray.Any(term => term.Coefficient.Sign < 0));
        if (doubtful > 0)
        {
            notes.Add(
                "Which laws are non-negative may depend on the parameters' values; the moieties listed are "
                    + "non-negative for all positive ones. Use --numeric or --set for the full list at given values."
            );
        }

        return rays;
    }

    private static string NoteOnOmitted(int count, VectorField field)
    {
        string subject = count == 1 ? "One further linear law is" : $"Up to {count} further linear laws are";
        string note = $"{subject} likely, but too large to work out.";
        if (field.Symbols.Parameters.Any(parameter => !parameter.IsFixed))
            note += " Values for the parameters (--numeric or --set) make such laws smaller.";
        return note;
    }

    private static Polynomial ToLaw(SparseVector<Rational> coefficients) =>
        Polynomial.FromTerms(
            coefficients.Entries.Select(entry => new Term<Rational>(entry.Value, Monomial.Of(entry.Index)))
        );

    private static Polynomial ToLaw(SparseVector<RationalFunction> coefficients) =>
        Lifting.ToLaw(coefficients, variable => Monomial.Of(variable));
}
