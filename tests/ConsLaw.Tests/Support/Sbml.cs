namespace ConsLaw.Tests.Support;

/// <summary>Short ways to write SBML documents, and libSBML's verdict on them.</summary>
internal static class Sbml
{
    private const string Validator = """
        import sys
        try:
            import libsbml
        except ImportError:
            sys.exit(print("missing"))
        for path in sys.stdin.read().splitlines():
            document = libsbml.readSBMLFromFile(path)
            for category in (libsbml.LIBSBML_CAT_UNITS_CONSISTENCY, libsbml.LIBSBML_CAT_MODELING_PRACTICE, libsbml.LIBSBML_CAT_SBO_CONSISTENCY):
                document.setConsistencyChecks(category, False)
            document.checkConsistency()
            errors = [error for error in map(document.getError, range(document.getNumErrors())) if error.isError() or error.isFatal()]
            print(f"{path}: {errors[0].getErrorId()} {' '.join(errors[0].getMessage().split())[-250:]}" if errors else "valid")
        """;

    public static string Document(string content, int level = 2, string attributes = "", string modelAttributes = "") =>
        $"<sbml xmlns='http://www.sbml.org/sbml/level{level}' level='{level}' version='1' {attributes}><model {modelAttributes}>{content}</model></sbml>";

    public static string List(string name, params string[] items) =>
        $"<listOf{name}>{string.Concat(items)}</listOf{name}>";

    /// <summary>A name or a number as MathML; markup stays as it is.</summary>
    public static string Term(string text) =>
        text[0] == '<' ? text
        : char.IsAsciiDigit(text[0]) ? $"<cn>{text}</cn>"
        : $"<ci> {text} </ci>";

    public static string Apply(string operation, params string[] operands) =>
        $"<apply>{(operation[0] == '<' ? operation : $"<{operation}/>")}{string.Concat(operands.Select(Term))}</apply>";

    public static string Math(string formula) =>
        $"<math xmlns='http://www.w3.org/1998/Math/MathML'>{Term(formula)}</math>";

    public static string Symbol(string name) =>
        $"<csymbol encoding='text' definitionURL='http://www.sbml.org/sbml/symbols/{name}'>s</csymbol>";

    public static string Rule(string kind, string variable, string formula) =>
        $"<{kind}Rule variable='{variable}'>{Math(formula)}</{kind}Rule>";

    /// <summary>libSBML's first error for each file that has one.</summary>
    public static string[] Errors(IReadOnlyList<string> paths)
    {
        string[] verdicts = Outside
            .Run("/usr/bin/python3", ["-c", Validator], string.Join('\n', paths))
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Outside.Require(verdicts is not ["missing"], "python3-sbml5 is not installed");
        Assert.Equal(paths.Count, verdicts.Length);
        return [.. verdicts.Where(verdict => verdict != "valid")];
    }
}
