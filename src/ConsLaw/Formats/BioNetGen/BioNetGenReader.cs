using System.Globalization;
using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.BioNetGen;

/// <summary>
/// Reads the <c>.net</c> file that BioNetGen generates from rules. Species are amounts: the volumes of
/// compartments and the statistical factors are already in the rate coefficients.
/// </summary>
internal sealed class BioNetGenReader
{
    private const string BlockAdvice = "A .net file has blocks such as 'begin species' ... 'end species'";
    private const string ReactionAdvice =
        "BioNetGen writes a reaction as its number, reactants, products and rate: 7 1,2 3 0.5*k";

    private static readonly Dialect Dialect = new(HasLineEnds: true, ["~=", .. Dialect.LogicSigns])
    {
        Synonyms = [("~=", "!="), ("~", "!")],
    };

    private readonly Lexer lexer;
    private readonly ModelBuilder model;
    private readonly BioNetGenFormulas formulas;
    private readonly Dictionary<string, Quantity> speciesByNumber = [];
    private readonly List<Participant> side = [];
    private readonly string speciesPrefix;
    private readonly string reactionPrefix;

    public BioNetGenReader(SourceText source)
    {
        if (!Openings.Has(source.Text, "begin", rest => rest.StartsWith("reactions")))
            throw new ModelException(
                new(source.Name),
                "this BioNetGen file has no reactions block",
                "If it holds rules, run generate_network() on it, and give the .net file that results"
            );
        (lexer, model) = (new(source, Dialect), new(source.Name));
        speciesPrefix = ModelBuilder.UnusedPrefix(source.Text, "S");
        reactionPrefix = ModelBuilder.UnusedPrefix(source.Text, "R");
        formulas = new(lexer, model);
    }

    public static bool Recognises(SourceText source) => Openings.Has(source.Text, "begin", IsOwnBlock);

    public Model Read(string name)
    {
        // Outside the blocks stand only actions, such as version("2.2").
        for (; lexer.Current.Kind != TokenKind.End; lexer.Take())
        {
            SourcePlace place = lexer.Place;
            if (lexer.At("begin") && lexer.Peek().Text != "model")
                ReadBlock(place);
            else if (lexer.AtLineEnd || lexer.Peek().Text is "(" or "model")
                SkipLine();
            else
                throw lexer.Unexpected("'begin' or an action", BlockAdvice);
        }

        formulas.AddCalledFunctions();
        model.RequireDeclarations();
        return model.ToModel(name);
    }

    private static bool IsOwnBlock(ReadOnlySpan<char> afterBegin)
    {
        ReadOnlySpan<char> block = afterBegin[..Openings.WordLength(afterBegin)];
        return block is "parameters" or "species" or "seed" or "reactions" or "reaction" or "molecule";
    }

    private void ReadBlock(SourcePlace place)
    {
        lexer.Take();
        lexer.TryTake("seed");
        string block = lexer.ExpectName(BlockAdvice);
        Action readLine = LineReader(block, place);
        SkipLine();
        for (; !lexer.At("end"); lexer.Take())
        {
            if (lexer.Current.Kind == TokenKind.End || lexer.At("begin"))
                throw new ModelException(
                    place,
                    $"this block has no 'end {block}'",
                    "Add it, or check that the file is complete"
                );
            if (!lexer.AtLineEnd)
                readLine();
            if (!lexer.AtLineEnd)
                throw lexer.Unexpected("the end of the line", "Give each entry a line of its own");
        }

        SkipLine();
    }

    private Action LineReader(string block, SourcePlace place) =>
        block switch
        {
            "parameters" => ReadParameter,
            "functions" => ReadFunction,
            "species" => ReadSpecies,
            "reactions" => ReadReaction,
            "groups" => ReadGroup,
            "molecule" or "molecule_types" or "observables" or "compartments" or "energy" or "population" => SkipLine,
            "reaction" or "reaction_rules" or "reactions_text" or "actions" => SkipLine,
            _ => throw new ModelException(
                place,
                $"BioNetGen has no block '{block}'",
                Spelling.Advice(block, ["parameters", "functions", "species", "reactions", "groups"])
            ),
        };

    private void SkipLine()
    {
        while (!lexer.AtLineEnd)
            lexer.Take();
    }

    private Quantity ReadNumberedName()
    {
        if (lexer.Current.Kind == TokenKind.Number)
            lexer.Take();
        SourcePlace place = lexer.Place;
        return model.Declare(lexer.ExpectName("Start the line with a number and a name"), place);
    }

    private void ReadParameter()
    {
        Quantity parameter = ReadNumberedName();
        lexer.TryTake("=");
        (parameter.IsConstant, parameter.Initial) = (true, formulas.Parse());
    }

    // A function without arguments is a quantity with an assignment rule.
    private void ReadFunction()
    {
        if (lexer.AtNumber)
            lexer.Take();
        if (formulas.TryReadDefinition())
            return;

        Quantity function = ReadNumberedName();
        if (lexer.At("(") && lexer.Peek().Text == ")")
            lexer.Skip(2);
        lexer.TryTake("=");
        function.Assignment = formulas.Parse();
    }

    // A $ before the pattern, or after its compartment, fixes the species.
    private void ReadSpecies()
    {
        SourcePlace place = lexer.Place;
        bool isNumbered = lexer.AtNumber && lexer.Current.Text.All(char.IsAsciiDigit);
        string number = isNumbered
            ? lexer.Take().Text
            : (speciesByNumber.Count + 1).ToString(CultureInfo.InvariantCulture);
        if (lexer.AtLineEnd)
            throw lexer.Unexpected("a pattern", "BioNetGen writes a species as 1 A(b) 100");
        string pattern = lexer.TakeWord();

        Quantity species = model.MakeSpecies(model.Declare(speciesPrefix + number, place));
        speciesByNumber[number] = species;
        species.IsBoundary = species.IsConstant = pattern.Contains('$', StringComparison.Ordinal);
        species.DisplayName = pattern.Replace("$", "", StringComparison.Ordinal);
        species.Initial = formulas.Parse();
    }

    private void ReadReaction()
    {
        SourcePlace place = lexer.Place;
        if (!lexer.AtNumber)
            throw lexer.Unexpected("the reaction's number", ReactionAdvice);
        lexer.Take();
        Participant[] reactants = ReadSide();
        Participant[] products = ReadSide();
        Expression rate = AtRateLaw()
            ? ReadRateLaw(reactants, place)
            : model.MassAction(formulas.Parse(), reactants, place);
        var reaction = new Reaction($"{reactionPrefix}{model.Reactions.Count + 1}", place)
        {
            Reactants = reactants,
            Products = products,
            Rate = rate,
        };
        model.Reactions.Add(reaction);
    }

    // The "2*" of a weight or a statistical factor.
    private bool AtFactor() => lexer.AtNumber && lexer.Peek().Text == "*";

    private Number? TryReadFactor()
    {
        Number? factor = AtFactor() ? formulas.ParseNumber() : null;
        lexer.TryTake("*");
        return factor;
    }

    // [factor *] law constant…
    private bool AtRateLaw()
    {
        int law = AtFactor() ? 2 : 0;
        return BioNetGenRateLaws.IsName(lexer.Peek(law).Text)
            && lexer.Peek(law + 1).Kind is TokenKind.Name or TokenKind.Number;
    }

    private Expression ReadRateLaw(Participant[] reactants, SourcePlace place)
    {
        Number? factor = TryReadFactor();
        string law = lexer.Take().Text;
        List<Expression> constants = [];
        while (!lexer.AtLineEnd)
            constants.Add(ReadConstant());

        Expression[] species = [.. reactants.Select(reactant => formulas.Refer(reactant.Species.Name, place))];
        Expression rate = new BioNetGenRateLaws(place).Rate(law, [.. constants], species);
        return factor is null ? rate : new Product(factor, rate);
    }

    private Expression ReadConstant()
    {
        SourcePlace place = lexer.Place;
        return lexer.AtNumber ? formulas.ParseNumber() : formulas.Refer(lexer.ExpectName(ReactionAdvice), place);
    }

    // Species numbers with commas between, or 0 for none.
    private Participant[] ReadSide()
    {
        side.Clear();
        do
        {
            if (!lexer.TryTake("0"))
                side.Add(new(ReadSpeciesNumber(), ModelBuilder.One));
        } while (lexer.TryTake(","));
        return [.. side];
    }

    private Quantity ReadSpeciesNumber()
    {
        if (!speciesByNumber.TryGetValue(lexer.Current.Text, out Quantity? species))
            throw lexer.Unexpected(
                "the number of a species",
                "List the species first, and refer to them by their numbers"
            );
        lexer.Take();
        return species;
    }

    // A weighted sum of species, such as 9,2*10; it may be empty.
    private void ReadGroup()
    {
        // A group may share a parameter's name, which matters only if a function uses that name.
        if (model.Find(lexer.Peek().Text) is { IsConstant: true } parameter && !formulas.IsInFunction(parameter.Name))
        {
            SkipLine();
            return;
        }

        Quantity group = ReadNumberedName();
        List<Expression> terms = [];
        while (!lexer.AtLineEnd && (terms.Count == 0 || lexer.TryTake(",")))
        {
            Number? weight = TryReadFactor();
            Expression species = formulas.Refer(ReadSpeciesNumber().Name, group.Place);
            terms.Add(weight is null ? species : new Product(weight, species));
        }

        group.Assignment = new Sum(terms) { Place = group.Place };
    }
}
