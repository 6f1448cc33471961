using RareVerify.Exact;
using RareVerify.Kinds;
using RareVerify.Sampling;

namespace RareVerify.Studies.Catalogue;

/// <summary>A model, and a format that it can be written in.</summary>
internal sealed record ModelExport(Model Model, ExportFormat Format)
{
    public const string Json = "json";

    public static IEnumerable<string> FormatNames =>
        ProblemKinds.All.SelectMany(kind => kind.Exports).Select(format => format.Name).Distinct();

    public string Extension => "." + Format.Name;

    public static ModelExport As(Model model, string format)
    {
        IReadOnlyList<ExportFormat> possible = model.Kind.Exports;
        if (possible is [])
            throw new InputException($"{model.Kind.PluralName} have no model to write as a file");
        return possible.FirstOrDefault(one => one.Name.Equals(format, StringComparison.OrdinalIgnoreCase)) is ExportFormat found
            ? new(model, found)
            : throw new InputException(
                $"{model.Kind.PluralName} are written as {string.Join(" or ", possible.Select(one => one.Name))}, and not as '{format}'"
            );
    }

    public static ModelExport InOwnFormat(Model model) => As(model, model.Kind.OwnFormat(model.Request));

    public void Write(TextWriter writer, OracleOptions limits, RunControl control) =>
        Format.Write(new(Model.Problem, Model.Request, Model.Constants, limits, control), writer);
}
