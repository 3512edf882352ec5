using System.Globalization;
using System.Numerics;
using System.Text.Json;
using ConsLaw.Laws.Proofs;
using ConsLaw.Models;
using ConsLaw.Reports;

namespace ConsLaw.Certificates;

/// <summary>The data of each kind of proof as JSON. Doubles are written so that they read back to the same bits.</summary>
internal static class ProofJson
{
    public static void Write(Utf8JsonWriter json, string name, Proof? proof)
    {
        if (proof is null)
        {
            json.WriteNull(name);
            return;
        }

        json.WriteStartObject(name);
        switch (proof)
        {
            case TimeScaleProof timeScales:
                json.WriteString("kind", "timeScales");
                WriteRationals(json, "values", timeScales.Values);
                WriteRow(json, "weights", timeScales.Weights);
                WriteRow(json, "zeros", timeScales.Zeros);
                break;
            case AttractorProof attractor:
                json.WriteString("kind", attractor.Repels ? "repeller" : "attractor");
                Write(json, attractor.Equilibrium);
                Write(json, "factor", attractor.Factor);
                break;
            case SaddleProof saddle:
                json.WriteString("kind", "saddle");
                Write(json, saddle.Equilibrium);
                json.WriteNumber("degree", saddle.Degree);
                WriteRow(json, "realParts", saddle.Spectrum.Values.Select(value => value.Real));
                WriteRow(json, "imaginaryParts", saddle.Spectrum.Values.Select(value => value.Imaginary));
                Write(json, "eigenvectors", saddle.Spectrum.Vectors);
                break;
            case SlowFlowProof slowFlow:
                json.WriteString("kind", "slowFlow");
                WriteRow(json, "slow", slowFlow.Slow);
                Write(json, "fast", slowFlow.Fast);
                json.WriteObjects("others", slowFlow.Others, other =>
                {
                    WriteRow(json, "offset", other.Offset);
                    WriteRow(json, "radii", other.Radii);
                });
                break;
        }

        json.WriteEndObject();
    }

    /// <exception cref="FormatException">Or another of those that <see cref="JsonElement"/> throws: the data are malformed.</exception>
    public static Proof? Read(JsonElement proof) =>
        proof.ValueKind == JsonValueKind.Null
            ? null
            : CertificateFile.Text(proof.GetProperty("kind")) switch
            {
                "timeScales" => new TimeScaleProof(
                    proof.List("values", ReadRational),
                    proof.List("weights", ReadInteger),
                    proof.List("zeros", ReadInteger)
                ),
                ("attractor" or "repeller") and var kind => new AttractorProof(
                    ReadEquilibrium(proof),
                    kind == "repeller",
                    ReadMatrix(proof, "factor")
                ),
                "saddle" => new SaddleProof(
                    ReadEquilibrium(proof),
                    new(
                        [
                            .. proof
                                .List("realParts", ReadDouble)
                                .Zip(proof.List("imaginaryParts", ReadDouble), (real, imaginary) =>
                                    new Complex(real, imaginary)
                                ),
                        ],
                        ReadMatrix(proof, "eigenvectors")
                    ),
                    proof.GetProperty("degree").GetInt32()
                ),
                "slowFlow" => new SlowFlowProof(
                    proof.List("slow", ReadInteger),
                    Read(proof.GetProperty("fast")) as EquilibriumProof ?? throw new FormatException(),
                    proof.List("others", other => (other.List("offset", ReadDouble), other.List("radii", ReadDouble)))
                ),
                _ => throw new FormatException(),
            };

    private static void Write(Utf8JsonWriter json, Equilibrium equilibrium)
    {
        WriteRationals(json, "parameters", equilibrium.Parameters);
        WriteRow(json, "state", equilibrium.State);
        WriteRow(json, "offset", equilibrium.Offset);
        WriteRow(json, "radii", equilibrium.Radii);
    }

    private static void Write(Utf8JsonWriter json, string name, RealMatrix matrix) =>
        json.WriteArray(name, Enumerable.Range(0, matrix.RowCount), row =>
            json.WriteRawValue($"\n{Row(matrix[row].ToArray())}")
        );

    private static void WriteRationals(Utf8JsonWriter json, string name, Rational[] values) =>
        WriteRow(json, name, values.Select(value => $"\"{value}\""));

    private static void WriteRow<T>(Utf8JsonWriter json, string name, IEnumerable<T> values)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(Row(values));
    }

    private static string Row<T>(IEnumerable<T> values) =>
        $"[{string.Join(", ", values.Select(value => string.Create(CultureInfo.InvariantCulture, $"{value}")))}]";

    private static Equilibrium ReadEquilibrium(JsonElement proof) =>
        new(
            proof.List("parameters", ReadRational),
            proof.List("state", ReadDouble),
            proof.List("offset", ReadDouble),
            proof.List("radii", ReadDouble)
        );

    private static RealMatrix ReadMatrix(JsonElement proof, string name)
    {
        double[][] rows = proof.List(name, row => row.EnumerateArray().Select(ReadDouble).ToArray());
        return rows.All(row => row.Length == rows.Length)
            ? new(rows.Length, rows.Length, (row, column) => rows[row][column])
            : throw new FormatException();
    }

    private static int ReadInteger(JsonElement element) => element.GetInt32();

    private static double ReadDouble(JsonElement element) =>
        element.GetDouble() is var value && double.IsFinite(value) ? value : throw new FormatException();

    private static Rational ReadRational(JsonElement element) =>
        CertificateFile.Text(element) is { Length: <= Limits.Digits } text
        && Rational.TryParse(text, out Rational value)
            ? value
            : throw new FormatException();
}
