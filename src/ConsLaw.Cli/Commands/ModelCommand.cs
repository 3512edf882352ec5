namespace ConsLaw.Cli.Commands;

/// <summary>An invocation with its model.</summary>
internal sealed record Request : Invocation
{
    public Request(Invocation invocation, Model model)
        : base(invocation) => Model = model;

    public Model Model { get; }
}

/// <summary>A command whose input is a model.</summary>
internal abstract class ModelCommand(string name, string description)
    : InputCommand(
        name,
        description,
        new("MODEL") { Description = "A model file or an ODEbase folder, or - for standard input." }
    )
{
    protected sealed override Func<Invocation, Answer> Read(string path, Terminal terminal)
    {
        Model model = path == "-" ? Model.Load(terminal.OpenInput(), "stdin") : Model.Load(path);
        return invocation => Compute(new(invocation, model));
    }

    protected abstract Answer Compute(Request request);
}
