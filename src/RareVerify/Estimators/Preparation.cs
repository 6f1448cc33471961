using RareVerify.Numerics;
using RareVerify.Sampling;

namespace RareVerify.Estimators;

/// <summary>What an estimator of your own has at hand while it gets ready for a problem.</summary>
public sealed class Preparation
{
    private readonly EstimatorSpec _spec;
    private readonly OrderedDictionary<string, string> _read = [];

    internal Preparation(EstimatorSpec spec, Pilot pilot) => (_spec, Pilot) = (spec, pilot);

    /// <summary>The stream for pilot runs, which is independent of the replications' streams.</summary>
    public RandomStream Random => field ??= Pilot.Key.Stream();

    internal Pilot Pilot { get; }

    /// <summary>The number that the user gave for a key, as in <c>--estimator mine:rho=0.7</c>, or else the default.</summary>
    public double Option(string key, double byDefault)
    {
        double value =
            _spec.Text(key) is not string text ? byDefault
            : DecimalNumber.TryParse(text, out DecimalNumber number) ? number.ToWide().ToDouble()
            : throw new InputException($"option {key} of {_spec.Name} must be a number, not '{text}'");
        _read[key] = ((WideDouble)value).ToString();
        return value;
    }

    /// <summary>The estimator with every option that it has read. It refuses any other.</summary>
    internal EstimatorSpec Filled()
    {
        _spec.RequireOnly(_read.Keys);
        return new(_spec.Name, [.. _read.Select(option => (option.Key, option.Value))]);
    }
}
