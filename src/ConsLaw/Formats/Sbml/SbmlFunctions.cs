using ConsLaw.Models;

namespace ConsLaw.Formats.Sbml;

/// <summary>Reads the function definitions of an SBML model.</summary>
internal sealed class SbmlFunctions(XmlTree model, SbmlSymbols symbols, MathMLReader mathML)
{
    // Every name in every formula of the model.
    private HashSet<string> Mentioned =>
        field ??= [.. model.Descendants().Where(element => element.Name == "ci").Select(name => name.Text.Trim())];

    /// <summary>Declares all, so that they may call each other in any order, and reads those with a formula.</summary>
    public List<FunctionDefinition> Read()
    {
        List<(XmlTree Element, XmlTree Lambda)> defined = [];
        foreach (XmlTree element in model.Items("listOfFunctionDefinitions"))
        {
            XmlTree? lambda = LambdaWithBody(element);
            symbols.DeclareFunction(element.Id(), element.Place, hasBody: lambda is not null);
            if (lambda is not null)
                defined.Add((element, lambda));
        }

        return defined.ConvertAll(function => Read(function.Element, function.Lambda));
    }

    // A body of NaN is the convention for a function that only an annotation describes.
    private static XmlTree? LambdaWithBody(XmlTree function)
    {
        XmlTree? lambda = MathMLReader.Unwrap(function.Child("math"));
        if (lambda is { Name: not "lambda" })
            throw new ModelException(
                lambda.Place,
                $"the function '{function.Id()}' is not a <lambda>",
                "Wrap its formula in one"
            );
        bool hasBody = lambda?.Children is [.., { Name: not ("bvar" or "notanumber") }];
        return hasBody && function.Child("drawFromDistribution") is null ? lambda : null;
    }

    private static string ParameterName(XmlTree variable) =>
        variable.Child("ci")?.Text.Trim() is { Length: > 0 } id
            ? id
            : throw new ModelException(variable.Place, "<bvar> names no argument", "Put a <ci> in it");

    private FunctionDefinition Read(XmlTree function, XmlTree lambda)
    {
        string[] parameters = [.. lambda.Children.Where(child => child.Name == "bvar").Select(ParameterName)];

        // Of two arguments with one name the first counts, and the second gets a name that can be written.
        foreach ((int index, string parameter) in parameters.Index())
        {
            if (!symbols.Locals.TryAdd(parameter, place => new Argument(index, parameter) { Place = place }))
                parameters[index] = $"{parameter} {index + 1}";
        }

        Expression body = ReadBody(function.Id(), lambda.Children[^1]);
        symbols.Locals.Clear();
        return new(function.Id(), parameters, body, function.Place);
    }

    // Tools export whole libraries of rate laws, and a fault in one that nothing calls does no harm.
    private Expression ReadBody(string id, XmlTree body)
    {
        try
        {
            return mathML.Read(body);
        }
        catch (ModelException) when (!Mentioned.Contains(id))
        {
            return new Unspecified("a faulty formula");
        }
    }
}
