using ConsLaw.Formats.Syntax;
using ConsLaw.Models;

namespace ConsLaw.Formats.OdeBase;

/// <summary>
/// Reads ODEbase's download: a Maple set <c>{ diff(x1, t) = …, … }</c> in odes.txt, with values and species
/// names in files beside it. A species without an equation is constant, and so a parameter.
/// </summary>
internal static class OdeBaseReader
{
    public const string EquationsFile = "odes.txt";

    private const string EquationAdvice = "ODEbase writes equations as { diff(x1, t) = -k1*x1, diff(x2, t) = k1*x1 }";
    private const string ValueAdvice = "ODEbase writes values as k1 = 3/200;";

    public static bool Recognises(Lexer start) => start.At("{") && start.Peek().Text is "diff" or "}";

    public static Model Read(SourceText source, string name)
    {
        var model = new ModelBuilder(source.Name);
        ReadEquations(new Lexer(source, Dialect.FreeForm), model);
        if (source.Path is not { } path || !IsEquationsFile(path))
            return model.ToModel(name);

        if (Beside(path, "parameters.txt") is { } values)
            ReadValues(new Lexer(values, Dialect.FreeForm), model);
        if (Beside(path, "species_map.txt") is { } species)
            ReadSpeciesNames(species, model);
        string? folder = Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(path)));
        return model.ToModel(string.IsNullOrEmpty(folder) ? name : folder);
    }

    private static bool IsEquationsFile(string path) =>
        EquationsFile.Equals(Path.GetFileName(path), StringComparison.OrdinalIgnoreCase);

    private static SourceText? Beside(string path, string file)
    {
        string other = Path.Combine(Path.GetDirectoryName(path)!, file);
        return File.Exists(other) ? SourceText.Read(other) : null;
    }

    // Maple's log is the natural logarithm.
    private static Expression Call(string name, IReadOnlyList<Expression> arguments, SourcePlace place) =>
        InfixFunctions.Known(name == "log" ? "ln" : name, arguments, place);

    private static void ReadEquations(Lexer lexer, ModelBuilder model)
    {
        var formulas = new FormulaParser(lexer, Refer) { Call = Call };
        Expect("{");
        while (!lexer.TryTake("}"))
        {
            Expect("diff", "(");
            SourcePlace place = lexer.Place;
            string variable = lexer.ExpectName(EquationAdvice);
            if (variable == "t")
                throw new ModelException(
                    place,
                    "'t' is the time, and cannot have an equation",
                    "Give the variable another name"
                );
            Expect(",", "t", ")", "=");
            model.AddEquation(variable, place, formulas.Parse);
            if (!lexer.TryTake(",") && !lexer.At("}"))
                throw lexer.Unexpected("',' or '}'", EquationAdvice);
        }

        lexer.TryTake(";");
        if (!lexer.AtEnd)
            throw lexer.Unexpected("the end of the text", "Remove what follows the closing brace");

        Expression Refer(string name, SourcePlace place) =>
            name == "t" ? new Builtin("time") { Place = place } : model.Refer(name, place);

        void Expect(params ReadOnlySpan<string> spellings)
        {
            foreach (string spelling in spellings)
                lexer.Expect(spelling, EquationAdvice);
        }
    }

    private static void ReadValues(Lexer lexer, ModelBuilder model)
    {
        var formulas = new FormulaParser(lexer, model.Refer);
        while (!lexer.AtEnd)
        {
            SourcePlace place = lexer.Place;
            Quantity quantity = model.Mention(lexer.ExpectName(ValueAdvice), place);
            lexer.Expect("=", ValueAdvice);
            quantity.Initial = formulas.Parse();
            if (!lexer.AtEnd)
                lexer.Expect(";", ValueAdvice);
        }
    }

    // The map also lists species that ODEbase has substituted away; those are in no formula, and are skipped.
    private static void ReadSpeciesNames(SourceText source, ModelBuilder model)
    {
        int number = 0;
        foreach (ReadOnlySpan<char> line in source.Text.AsSpan().EnumerateLines())
        {
            number++;
            if (line.IsWhiteSpace())
                continue;
            int sign = line.IndexOf('=');
            if (sign < 0)
                throw new ModelException(
                    new(source.Name, number),
                    "the line has no '='",
                    "ODEbase names species as x1 = ATP"
                );
            ReadOnlySpan<char> name = line[(sign + 1)..].Trim();
            if (!name.IsEmpty && model.Find(line[..sign].Trim().ToString()) is { } species)
                species.DisplayName = name.ToString();
        }
    }
}
