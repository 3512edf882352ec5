using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.Erode;

/// <summary>Reads ERODE's reactions, with their three kinds of rate, and numbers them after a prefix.</summary>
internal sealed class ErodeReactions(Lexer lexer, ModelBuilder model, FormulaParser formulas, string prefix)
{
    private const string ReactionAdvice = "ERODE writes reactions as A + 2*B -> C , k";
    private const string HillAdvice =
        "ERODE writes Hill h_K 1 h_R1 1 h_R2 1 h_n1 2 h_n2 2; or write 'arbitrary' and the formula";

    private readonly List<Participant> side = [];
    private bool hasNotedWholeRate;
    private bool hasNotedHillOrder;

    /// <summary>Reads <c>reactants -> products , rate [name]</c>.</summary>
    public void Read()
    {
        SourcePlace place = lexer.Place;
        Participant[] reactants = ReadSide();
        lexer.Expect("->", ReactionAdvice);
        Participant[] products = ReadSide();
        lexer.Expect(",", ReactionAdvice);
        var reaction = new Reaction($"{prefix}{model.Reactions.Count + 1}", place)
        {
            Reactants = reactants,
            Products = products,
            Rate = ReadRate(reactants, place),
            DisplayName = TryReadName(),
        };
        model.Reactions.Add(reaction);
    }

    /// <summary>Takes a name, which becomes a species if it is not declared.</summary>
    public Quantity ReadSpecies(string advice)
    {
        SourcePlace place = lexer.Place;
        Quantity species = model.Mention(lexer.ExpectName(advice), place);
        if (species.Kind == QuantityKind.Species)
            return species;
        if (!species.IsConstant)
            return model.MakeSpecies(species);
        throw new ModelException(
            place,
            $"'{species.Name}' is a parameter, and not a species",
            "Move it between 'begin init' and 'end init'"
        );
    }

    private static bool NamesReactant(Expression formula, Participant[] reactants) =>
        formula is Reference name
            ? Array.Exists(reactants, reactant => reactant.Species.Name == name.Name)
            : formula.Operands.Any(operand => NamesReactant(operand, reactants));

    private static (Quantity First, Quantity Second)? TwoMolecules(Participant[] reactants) =>
        reactants switch
        {
            [(var twice, Number count)] when count.Value == 2 => (twice, twice),
            [(var first, Number { Value.IsOne: true }), (var second, Number { Value.IsOne: true })] => (first, second),
            _ => null,
        };

    private static bool IsDeclaredBefore(Quantity one, Quantity other) =>
        (one.Place.Line, one.Place.Column).CompareTo((other.Place.Line, other.Place.Column)) < 0;

    private Participant[] ReadSide()
    {
        side.Clear();
        do
        {
            Number multiplicity = ModelBuilder.One;
            if (lexer.AtNumber)
            {
                multiplicity = formulas.ParseNumber();
                lexer.Expect("*", ReactionAdvice);
            }

            side.Add(new(ReadSpecies(ReactionAdvice), multiplicity));
        } while (lexer.TryTake("+"));
        return [.. side];
    }

    private string? TryReadName()
    {
        if (!lexer.TryTake("["))
            return null;
        List<string> words = [];
        while (!lexer.TryTake("]"))
            words.Add(lexer.ExpectName("ERODE names a reaction as [name]"));
        return words.Count == 0 ? null : string.Join(' ', words);
    }

    private Expression ReadRate(Participant[] reactants, SourcePlace place)
    {
        if (lexer.TryTake("arbitrary"))
            return formulas.Parse();
        bool isHill = lexer.At("Hill") && model.Find("Hill") is null;
        return isHill ? ReadHill(reactants) : ReadMassAction(reactants, place);
    }

    // 2*A -> B , k has the rate k*A^2, with no factor of 1/2.
    private Expression ReadMassAction(Participant[] reactants, SourcePlace place)
    {
        Expression coefficient = formulas.Parse();
        if (!hasNotedWholeRate && coefficient is not Number && NamesReactant(coefficient, reactants))
        {
            hasNotedWholeRate = true;
            model.Notes.Add(
                "A rate without 'arbitrary' is a mass-action coefficient, and was multiplied by the reactants "
                    + $"even where it names them, as on line {place.Line}. "
                    + "If such a formula is the whole rate, write 'arbitrary' before it."
            );
        }

        return model.MassAction(coefficient, reactants, place);
    }

    // K x^n1 y^n2 / ((R1 + x^n1) (R2 + y^n2)). ERODE sorts the reactants x and y by their declarations.
    private Expression ReadHill(Participant[] reactants)
    {
        SourcePlace place = lexer.Place;
        lexer.Take();
        Expression greatest = ReadHillConstant("h_K");
        (Expression r1, Expression r2) = (ReadHillConstant("h_R1"), ReadHillConstant("h_R2"));
        (Expression n1, Expression n2) = (ReadHillConstant("h_n1"), ReadHillConstant("h_n2"));

        // ERODE has a formula only for two. Laws that hold for every rate hold for whatever is meant.
        if (TwoMolecules(reactants) is not var (x, y))
            return new Unspecified($"the Hill rate on line {place.Line}") { Place = place };
        if (IsDeclaredBefore(y, x))
        {
            (x, y) = (y, x);
            NoteHillOrder(x, place);
        }

        return new Product([greatest, .. Saturation(x, r1, n1), .. Saturation(y, r2, n2)]) { Place = place };

        Expression[] Saturation(Quantity species, Expression threshold, Expression order)
        {
            var power = new Exponentiation(model.ReferShared(species.Name, place), order) { Place = place };
            return [power, new Reciprocal(new Sum(threshold, power)) { Place = place }];
        }
    }

    private Expression ReadHillConstant(string label)
    {
        lexer.Expect(label, HillAdvice);
        return formulas.Parse();
    }

    private void NoteHillOrder(Quantity first, SourcePlace place)
    {
        if (hasNotedHillOrder)
            return;
        hasNotedHillOrder = true;
        model.Notes.Add(
            "As in ERODE, h_R1 and h_n1 of a Hill rate belong to the reactant that is declared first, "
                + $"which on line {place.Line} is {first.Name}, though it is written second."
        );
    }
}
