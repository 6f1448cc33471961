using RareVerify.Checks;
using RareVerify.Checks.Robustness;
using RareVerify.Checks.Tail;
using RareVerify.Models;
using RareVerify.Numerics;
using RareVerify.Sampling.Exhaustive;
using RareVerify.Studies.Results;

namespace RareVerify.Reports.Store;

/// <summary>A case as a row of the table cases, and its findings as rows of theirs.</summary>
internal static class CaseRows
{
    public static void Save(Database database, long run, long number, CaseResult result)
    {
        database.Insert(
            "cases",
            ("run", run),
            ("number", number),
            ("name", result.Name),
            ("subject", result.Subject),
            ("description", result.Description),
            ("model_hash", result.ModelHash),
            ("constants", Row.ToJson(result.Constants)),
            ("requested_estimator", result.RequestedEstimator),
            ("estimator", result.Estimator),
            ("command", result.Command),
            ("notes", Row.ToJson(result.Notes)),
            ("exact", result.Exact.ToString()),
            ("exact_method", result.ExactMethod),
            ("exact_variance", result.ExactVariance?.ToString()),
            ("sample", Row.ToJson(result.Sample)),
            ("work", result.Work),
            ("seconds", result.Seconds),
            ("coverage", Row.ToJson(result.Coverage)),
            ("curves", Row.ToJson(result.Curves)),
            ("sampling_seconds", result.SamplingSeconds),
            ("tuned", result.IsTuned),
            ("exploration", Row.ToJson(result.Exploration)),
            ("robustness", Row.ToJson(result.Robustness)),
            ("accuracy", Row.ToJson(result.Accuracy)),
            ("gain", Row.ToJson(result.Gain)),
            ("tail", Row.ToJson(result.Tail)),
            ("is_probability", result.IsProbability),
            ("tolerance", result.Tolerance),
            ("running", Row.ToJson(result.Running)),
            ("diagram", Row.ToJson(result.Diagram))
        );
        foreach ((int index, Finding finding) in result.Findings.Index())
        {
            database.Insert(
                "findings",
                ("run", run),
                ("case_number", number),
                ("number", index + 1),
                ("check_name", finding.Check),
                ("verdict", finding.Verdict.Word()),
                ("message", finding.Message),
                ("advice", finding.Advice),
                ("observed", finding.Observed?.ToString()),
                ("expected", finding.Expected?.ToString()),
                ("p_value", finding.PValue),
                ("threshold", finding.Threshold),
                ("detectable_bias", finding.DetectableBias?.ToString()),
                ("replications_needed", finding.ReplicationsNeeded?.ToString()),
                ("known_weakness", finding.IsKnownWeakness),
                ("bias_interval", Row.ToJson(finding.BiasInterval)),
                ("claim", finding.Claim)
            );
        }
    }

    public static CaseResult Read(Row row, Finding[] findings) =>
        ReadWithoutPictures(row, findings) with
        {
            Coverage = row.Has("coverage") ? row.FromJson<CoverageEvidence>("coverage") : null,
            Curves = row.FromJson<Curve[]>("curves"),
            Tail = row.Has("tail") ? row.FromJson<TailFit>("tail") : null,
            Running = row.FromJson<RunningEstimate[]>("running"),
            Diagram = row.Has("diagram") ? row.FromJson<Diagram>("diagram") : null,
        };

    /// <summary>Leaves out the points of plots, which are most of a row.</summary>
    public static CaseResult ReadWithoutPictures(Row row, Finding[] findings) =>
        new()
        {
            Name = row.Text("name"),
            Subject = row.Text("subject"),
            Description = row.Text("description"),
            ModelHash = row.Text("model_hash"),
            Constants = row.FromJson<Dictionary<string, string>>("constants"),
            RequestedEstimator = row.Text("requested_estimator"),
            Estimator = row.Text("estimator"),
            Command = row.Text("command"),
            Notes = row.FromJson<string[]>("notes"),
            Exact = row.Wide("exact"),
            ExactMethod = row.Text("exact_method"),
            IsProbability = row.Integer("is_probability") != 0,
            Tolerance = row.OptionalReal("tolerance"),
            ExactVariance = row.OptionalWide("exact_variance"),
            Sample = row.FromJson<SampleSummary>("sample"),
            Work = row.Integer("work"),
            Seconds = row.Real("seconds"),
            SamplingSeconds = row.OptionalReal("sampling_seconds"),
            IsTuned = row.Has("tuned") ? row.Integer("tuned") != 0 : null,
            Exploration = row.Has("exploration") ? row.FromJson<Exploration>("exploration") : null,
            Robustness = row.Has("robustness") ? row.FromJson<RobustnessResult>("robustness") : null,
            Accuracy = row.Has("accuracy") ? row.FromJson<AccuracyPoint[]>("accuracy") : null,
            Gain = row.Has("gain") ? row.FromJson<CrudeGain>("gain") : null,
            Findings = findings,
        };

    public static Finding ReadFinding(Row row) =>
        new(row.Text("check_name"), ReadVerdict(row), row.Text("message"), row.Has("advice") ? row.Text("advice") : null)
        {
            Observed = row.OptionalWide("observed"),
            Expected = row.OptionalWide("expected"),
            PValue = row.OptionalReal("p_value"),
            Threshold = row.OptionalReal("threshold"),
            DetectableBias = row.OptionalWide("detectable_bias"),
            ReplicationsNeeded = row.OptionalWide("replications_needed"),
            IsKnownWeakness = row.Integer("known_weakness") != 0,
            BiasInterval = row.Has("bias_interval") ? row.FromJson<BiasInterval>("bias_interval") : null,
            Claim = row.Has("claim") ? row.Text("claim") : null,
        };

    public static Verdict ReadVerdict(Row row) => Enum.Parse<Verdict>(row.Text("verdict"), ignoreCase: true);
}
