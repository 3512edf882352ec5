using ConsLaw.Models;

namespace ConsLaw.Formats.Sbml;

/// <summary>Decides whether an XML document is SBML whose mathematics is all in the core, or in submodels.</summary>
internal static class SbmlDocument
{
    // As in http://www.sbml.org/sbml/level2/version4. The namespace of a package has more.
    private const int SlashesInCore = 5;

    private static readonly string[] ModelParts =
    [
        "listOfFunctionDefinitions",
        "listOfUnitDefinitions",
        "listOfCompartmentTypes",
        "listOfSpeciesTypes",
        "listOfCompartments",
        "listOfSpecies",
        "listOfParameters",
        "listOfInitialAssignments",
        "listOfRules",
        "listOfConstraints",
        "listOfReactions",
        "listOfEvents",
    ];

    /// <summary>The <c>model</c> element.</summary>
    /// <exception cref="ModelException">The document is something else, or has none.</exception>
    public static XmlTree MainModel(XmlTree root)
    {
        if (root.Name != "sbml")
            throw NotSbml(root);
        _ = Level(root);
        return root.Child("model")
            ?? throw new ModelException(root.Place, "the SBML document holds no model", "Export the model again");
    }

    /// <summary>Checks one of the document's models, and returns the Level.</summary>
    /// <exception cref="ModelException">It uses a package that changes the meaning.</exception>
    public static int Check(XmlTree root, XmlTree model)
    {
        foreach ((string space, string name, string value) in root.Attributes)
        {
            if (name == "required")
                CheckPackage(model, space, isRequired: value.Trim() is "true" or "1");
        }

        // This one is known by its list, so that a file cannot pass by failing to declare it.
        if (model.Child("listOfQualitativeSpecies") is { Children: [var species, ..] })
            throw new ModelException(
                species.Place,
                "this is a logical model (the SBML package qual), which has no differential equations",
                "Give a reaction network or an ODE model"
            );
        CheckParts(model, ModelParts);
        return Level(root);
    }

    /// <summary>Whether an element is in the namespace of any Level's core, or in none.</summary>
    public static bool IsCore(XmlTree element)
    {
        string space = element.Namespace;
        if (space.Length == 0 || space.EndsWith("/core", StringComparison.Ordinal))
            return true;
        return space.Contains("sbml.org/sbml/level", StringComparison.Ordinal)
            && space.AsSpan().TrimEnd('/').Count('/') <= SlashesInCore;
    }

    /// <summary>Refuses a misspelt list, or one in a wrong namespace: without it, the laws would be wrong.</summary>
    public static void CheckParts(XmlTree parent, string[] allowed)
    {
        foreach (XmlTree part in parent.Children)
        {
            (bool isCore, bool hasAllowedName) = (IsCore(part), allowed.Contains(part.Name));
            if (isCore && !hasAllowedName)
                throw new ModelException(
                    part.Place,
                    $"<{part.Name}> is not part of an SBML <{parent.Name}>",
                    Spelling.Advice(part.Name, allowed)
                );
            if (!isCore && hasAllowedName && !part.Namespace.Contains("/level3/", StringComparison.Ordinal))
                throw new ModelException(
                    part.Place,
                    $"<{part.Name}> of {part.Namespace} is not part of an SBML <{parent.Name}>",
                    "Use SBML's namespace"
                );
        }
    }

    private static int Level(XmlTree root)
    {
        const string Advice = "Export the model as Level 1, 2 or 3";
        string? inNamespace = root.Namespace.Split("/level") is [_, [var digit, ..]] ? $"{digit}" : null;
        return (root["level"] ?? inNamespace) switch
        {
            "1" => 1,
            "2" => 2,
            "3" => 3,
            null => throw new ModelException(root.Place, "the SBML does not state its Level", Advice),
            var other => throw new ModelException(root.Place, $"SBML Level {other} is not read", Advice),
        };
    }

    // A package that is declared and never used changes nothing.
    private static void CheckPackage(XmlTree model, string space, bool isRequired)
    {
        string package = PackageName(space);
        bool mayChangeMathematics = package switch
        {
            "comp" or "qual" or "distrib" or "fbc" or "layout" or "render" or "groups" or "req" => false,
            "arrays" or "multi" or "spatial" => true,
            _ => isRequired,
        };
        if (!mayChangeMathematics)
            return;

        Func<XmlTree, string, bool> isUse = package == "spatial" ? IsTransport : IsUseOfPackage;
        if (model.Descendants().FirstOrDefault(element => isUse(element, space)) is { } use)
            throw new ModelException(
                use.Place,
                $"the model uses the SBML package {package}, which changes its mathematics and is not read",
                "Export it as core SBML, with every species and reaction written out"
            );
    }

    // The namespace of a package ends in its name and its version.
    private static string PackageName(string space) =>
        space.Contains("/sbml/level3/", StringComparison.Ordinal) ? space.Split('/')[^2] : space;

    // A geometry alone leaves the equations as they are.
    private static bool IsTransport(XmlTree element, string space) =>
        element.Namespace == space
        && element.Name
            is "diffusionCoefficient"
                or "advectionCoefficient"
                or "boundaryCondition"
                or "spatialSymbolReference";

    private static bool IsUseOfPackage(XmlTree element, string space) =>
        (element.Namespace == space && !element.Name.StartsWith("listOf", StringComparison.Ordinal))
        || element.Attributes.Any(attribute => attribute.Namespace == space);

    private static ModelException NotSbml(XmlTree root)
    {
        (string kind, string remedy) = root.Name switch
        {
            "model" => (
                "a <model> outside CellML's namespace",
                "Add xmlns=\"http://www.cellml.org/cellml/2.0#\" if it is CellML"
            ),
            "sedML" => ("a SED-ML simulation experiment", "Name the model file that it refers to"),
            "COPASI" => ("a COPASI file", "Export it as SBML from COPASI"),
            "omexManifest" => ("the manifest of a COMBINE archive", "Name the archive itself, or the model in it"),
            "sbgn" => ("an SBGN diagram", ModelReader.FormatAdvice),
            "RDF" => ("RDF, such as BioPAX or metadata", ModelReader.FormatAdvice),
            "vcml" => ("a Virtual Cell file", "Export it as SBML from Virtual Cell"),
            _ => ($"XML with the root element <{root.Name}>", ModelReader.FormatAdvice),
        };
        return new(root.Place, $"this is {kind}, and not SBML", remedy);
    }
}
