namespace ConsLaw.Cli.Batch;

/// <summary>A model of a batch, with the digest and the size that its content had when the batch began.</summary>
internal sealed record Job(ModelFile Model, string? Digest, long Size)
{
    /// <summary>Null while it is pending.</summary>
    public ModelResult? Result { get; set; }
}
