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

    private static readonly Dialect Dialect = new(HasLineEnds: true, Dialect.LogicSigns);

    private readonly Lexer lexer;
    private readonly ModelBuilder model;
    private readonly FormulaParser formulas;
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
        (speciesPrefix, reactionPrefix) = (
            ModelBuilder.UnusedPrefix(source.Text, "S"),
            ModelBuilder.UnusedPrefix(source.Text, "R")
        );
        formulas = new(lexer, Refer) { Call = Call };
    }

    private bool AtLineEnd => lexer.Current.Kind is TokenKind.LineEnd or TokenKind.End;

    public static bool Recognises(SourceText source) =>
        Openings.Has(source.Text, "begin", rest =>
            rest[..Openings.WordLength(rest)]
                is "parameters"
                    or "species"
                    or "seed"
                    or "reactions"
                    or "reaction"
                    or "molecule"
        );

    public Model Read(string name)
    {
        // Outside the blocks stand only actions, such as version("2.2").
        for (; lexer.Current.Kind != TokenKind.End; lexer.Take())
        {
            SourcePlace place = lexer.Place;
            if (lexer.At("begin") && lexer.Peek().Text != "model")
                ReadBlock(place);
            else if (AtLineEnd || lexer.Peek().Text is "(" or "model")
                SkipLine();
            else
                throw lexer.Unexpected("'begin' or an action", BlockAdvice);
        }

        model.RequireDeclarations();
        return model.ToModel(name);
    }

    private void ReadBlock(SourcePlace place)
    {
        lexer.Take();
        lexer.TryTake("seed");
        string block = lexer.ExpectName(BlockAdvice);
        Action readLine = block switch
        {
            "parameters" => ReadParameter,
            "functions" => ReadFunction,
            "species" => ReadSpecies,
            "reactions" => ReadReaction,
            "groups" => ReadGroup,
            "molecule"
            or "molecule_types"
            or "observables"
            or "reaction"
            or "reaction_rules"
            or "compartments"
            or "energy"
            or "population"
            or "reactions_text"
            or "actions" => SkipLine,
            _ => throw new ModelException(
                place,
                $"BioNetGen has no block '{block}'",
                Spelling.Advice(block, ["parameters", "functions", "species", "reactions", "groups"])
            ),
        };
        SkipLine();
        for (; !lexer.At("end"); lexer.Take())
        {
            if (lexer.Current.Kind == TokenKind.End || lexer.At("begin"))
                throw new ModelException(
                    place,
                    $"this block has no 'end {block}'",
                    "Add it, or check that the file is complete"
                );
            if (!AtLineEnd)
                readLine();
            if (!AtLineEnd)
                throw lexer.Unexpected("the end of the line", "Give each entry a line of its own");
        }

        SkipLine();
    }

    private void SkipLine()
    {
        while (!AtLineEnd)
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

    private void ReadFunction()
    {
        Quantity function = ReadNumberedName();
        if (lexer.At("(") && lexer.Peek().Text == ")")
        {
            lexer.Take();
            lexer.Take();
        }

        lexer.TryTake("=");
        function.Assignment = formulas.Parse();
    }

    // A $ before the pattern, or after its compartment, fixes the species.
    private void ReadSpecies()
    {
        SourcePlace place = lexer.Place;
        string number =
            lexer.Current.Kind == TokenKind.Number && lexer.Current.Text.All(char.IsAsciiDigit)
                ? lexer.Take().Text
                : (speciesByNumber.Count + 1).ToString(CultureInfo.InvariantCulture);
        string pattern = AtLineEnd
            ? throw lexer.Unexpected("a pattern", "BioNetGen writes a species as 1 A(b) 100")
            : lexer.TakeWord();
        Quantity species = speciesByNumber[number] = model.MakeSpecies(model.Declare(speciesPrefix + number, place));
        species.IsBoundary = species.IsConstant = pattern.Contains('$', StringComparison.Ordinal);
        (species.DisplayName, species.Initial) = (pattern.Replace("$", "", StringComparison.Ordinal), formulas.Parse());
    }

    private void ReadReaction()
    {
        SourcePlace place = lexer.Place;
        if (lexer.Current.Kind != TokenKind.Number)
            throw lexer.Unexpected("the reaction's number", ReactionAdvice);
        lexer.Take();
        Participant[] reactants = ReadSide(),
            products = ReadSide();
        int law = lexer.Current.Kind == TokenKind.Number && lexer.Peek().Text == "*" ? 2 : 0;
        Expression rate =
            BioNetGenRateLaws.IsName(lexer.Peek(law).Text)
            && lexer.Peek(law + 1).Kind is TokenKind.Name or TokenKind.Number
                ? ReadRateLaw(hasFactor: law > 0, reactants, place)
                : model.MassAction(formulas.Parse(), reactants, place);
        model.Reactions.Add(
            new($"{reactionPrefix}{model.Reactions.Count + 1}", place)
            {
                Reactants = reactants,
                Products = products,
                Rate = rate,
            }
        );
    }

    private Expression ReadRateLaw(bool hasFactor, Participant[] reactants, SourcePlace place)
    {
        Number? factor = hasFactor ? formulas.ParseNumber() : null;
        lexer.TryTake("*");
        string law = lexer.Take().Text;
        List<Expression> constants = [];
        while (!AtLineEnd && lexer.Place is var start)
            constants.Add(
                lexer.Current.Kind == TokenKind.Number
                    ? formulas.ParseNumber()
                    : Refer(lexer.ExpectName(ReactionAdvice), start)
            );
        Expression rate = BioNetGenRateLaws.Rate(
            law,
            [.. constants],
            [.. reactants.Select(reactant => Refer(reactant.Species.Name, place))],
            place
        );
        return factor is null ? rate : new Product(factor, rate);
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
        Quantity species = speciesByNumber.GetValueOrDefault(lexer.Current.Text)
            ?? throw lexer.Unexpected(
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
        if (
            model.Find(lexer.Peek().Text) is { IsConstant: true } parameter
            && !model.Quantities.Any(function => function.Assignment is { } formula && Uses(formula, parameter.Name))
        )
        {
            SkipLine();
            return;
        }

        Quantity group = ReadNumberedName();
        List<Expression> terms = [];
        while (!AtLineEnd && (terms.Count == 0 || lexer.TryTake(",")))
        {
            Number? weight =
                lexer.Current.Kind == TokenKind.Number && lexer.Peek().Text == "*" ? formulas.ParseNumber() : null;
            lexer.TryTake("*");
            Expression species = Refer(ReadSpeciesNumber().Name, group.Place);
            terms.Add(weight is null ? species : new Product(weight, species));
        }

        group.Assignment = new Sum(terms) { Place = group.Place };

        static bool Uses(Expression formula, string name) =>
            (formula as Reference)?.Name == name || formula.Operands.Any(operand => Uses(operand, name));
    }

    private Expression Refer(string name, SourcePlace place) =>
        name is "_pi" or "_e"
            ? new Builtin(name == "_pi" ? "pi" : "exponentiale") { Place = place }
            : model.ReferShared(name, place);

    // The model's own functions have no arguments, and are quantities with assignment rules.
    private Expression Call(string name, IReadOnlyList<Expression> arguments, SourcePlace place) =>
        (name, arguments) switch
        {
            ("time", []) => new Builtin("time") { Place = place },
            (_, []) => Refer(name, place),
            ("if", [var condition, var then, var otherwise]) => new Builtin("piecewise", then, condition, otherwise)
            {
                Place = place,
            },
            ("sum", _) => new Sum(arguments) { Place = place },
            ("avg", _) => new Product(new Number(new Rational(1, arguments.Count)), new Sum(arguments))
            {
                Place = place,
            },
            ("rint" or "sign" or "mratio" or "tfun" or "TFUN", _) => new Unspecified($"a value of {name}")
            {
                Place = place,
            },
            _ => InfixFunctions.Known(name, arguments, place),
        };
}
