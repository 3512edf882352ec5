using ConsLaw.Models;

namespace ConsLaw.Formats.Sbml;

/// <summary>Decides whether an XML document is SBML whose mathematics is all in the core.</summary>
internal static class SbmlDocument
{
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

    /// <summary>The <c>model</c> element and the Level.</summary>
    /// <exception cref="ModelException">The document is something else, or uses a package that changes what the core means.</exception>
    public static (XmlTree Model, int Level) Open(XmlTree root)
    {
        if (root.Name != "sbml")
            throw NotSbml(root);
        string? level = root["level"] ?? (root.Namespace.Split("/level") is [_, [var digit, ..]] ? $"{digit}" : null);
        if (level is not ("1" or "2" or "3"))
            throw new ModelException(
                root.Place,
                level is null ? "the SBML does not state its Level" : $"SBML Level {level} is not read",
                "Export the model as Level 1, 2 or 3"
            );
        XmlTree model = root.Child("model")
            ?? throw new ModelException(root.Place, "the SBML document holds no model", "Export the model again");
        foreach ((string space, string name, string value) in root.Attributes)
        {
            if (name == "required")
                CheckPackage(model, space, isRequired: value.Trim() is "true" or "1");
        }

        // These two are known by their lists, so that a file cannot pass by failing to declare them.
        if (model.Child("listOfSubmodels") is { Children: [var submodel, ..] })
            throw new ModelException(
                submodel.Place,
                "the model is made of submodels (the SBML package comp), which are not read",
                "Flatten it first, with libSBML or Antimony"
            );
        if (model.Child("listOfQualitativeSpecies") is { Children: [var species, ..] })
            throw new ModelException(
                species.Place,
                "this is a logical model (the SBML package qual), which has no differential equations",
                "Give a reaction network or an ODE model"
            );
        CheckParts(model, ModelParts);
        return (model, level[0] - '0');
    }

    /// <summary>Whether an element is in the namespace of any Level's core, or in none.</summary>
    public static bool IsCore(XmlTree element) =>
        element.Namespace.Length == 0
        || (
            element.Namespace.Contains("sbml.org/sbml/level", StringComparison.Ordinal)
            && element.Namespace.AsSpan().TrimEnd('/').Count('/') <= 5
        )
        || element.Namespace.EndsWith("/core", StringComparison.Ordinal);

    /// <summary>Refuses a core element that does not belong here: passing over a misspelt list would give another model's laws.</summary>
    public static void CheckParts(XmlTree parent, string[] allowed)
    {
        foreach (XmlTree part in parent.Children)
        {
            if (
                IsCore(part)
                    ? Array.IndexOf(allowed, part.Name) < 0
                    : Array.IndexOf(allowed, part.Name) >= 0
                        && !part.Namespace.Contains("/level3/", StringComparison.Ordinal)
            )
                throw new ModelException(
                    part.Place,
                    $"<{part.Name}>{(IsCore(part) ? "" : $" of {part.Namespace}")} is not part of an SBML <{parent.Name}>",
                    IsCore(part) ? Spelling.Advice(part.Name, allowed) : "Use SBML's namespace"
                );
        }
    }

    // A package that is declared and never used changes nothing.
    private static void CheckPackage(XmlTree model, string space, bool isRequired)
    {
        string package =
            space.Split('/') is [.., var name, _] && space.Contains("/sbml/level3/", StringComparison.Ordinal)
                ? name
                : space;
        if (
            package is "comp" or "qual" or "distrib" or "fbc" or "layout" or "render" or "groups" or "req"
            || !(isRequired || package is "arrays" or "multi" or "spatial")
        )
            return;
        XmlTree? use = model
            .Descendants()
            .FirstOrDefault(element =>
                package == "spatial"
                    ? element.Namespace == space
                        && element.Name
                            is "diffusionCoefficient"
                                or "advectionCoefficient"
                                or "boundaryCondition"
                                or "spatialSymbolReference"
                    : (element.Namespace == space && !element.Name.StartsWith("listOf", StringComparison.Ordinal))
                        || element.Attributes.Any(attribute => attribute.Namespace == space)
            );
        if (use is not null)
            throw new ModelException(
                use.Place,
                $"the model uses the SBML package {package}, which changes its mathematics and is not read",
                "Export it as core SBML, with every species and reaction written out"
            );
    }

    private static ModelException NotSbml(XmlTree root)
    {
        (string kind, string remedy) = root.Name switch
        {
            _ when root.Namespace.Contains("cellml", StringComparison.Ordinal) => (
                "CellML",
                "Convert it to SBML or Antimony, with Antimony's tools"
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
