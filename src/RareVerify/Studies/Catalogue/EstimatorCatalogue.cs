using RareVerify.Estimators;
using RareVerify.Estimators.Own;
using RareVerify.Kinds;

namespace RareVerify.Studies.Catalogue;

/// <summary>The estimators that can be named: the built-in ones, and beside them a user's own.</summary>
internal sealed class EstimatorCatalogue
{
    private readonly OrderedDictionary<string, OwnMethod> _own = [];
    private readonly HashSet<string> _plugins = [];

    public IEnumerable<OwnMethod> Own => _own.Values;

    private static IEnumerable<string> BuiltInNames => ProblemKinds.Estimators.Select(definition => definition.Name);

    public void Load(string plugin)
    {
        if (!File.Exists(plugin))
            throw new InputException("no such file; build the plug-in, and name its .dll", new(plugin));
        if (!_plugins.Add(Path.GetFullPath(plugin)))
            return;
        OwnMethod[] found = PluginReader.Read(plugin);
        if (found.Length == 0)
            throw new InputException("it has no public static Estimator, and no public class that is an IChangeOfMeasure", new(plugin));
        foreach (OwnMethod method in found)
            InputException.At(new(plugin), () => Add(method.From(plugin)));
    }

    public OwnMethod Add(OwnMethod method) =>
        !BuiltInNames.Contains(method.Spec.Name) && _own.TryAdd(method.Spec.Name, method)
            ? method
            : throw new InputException($"there is an estimator '{method.Spec.Name}' already; give this one another name");

    /// <summary>A built-in name may be in any letter case.</summary>
    public Method Find(EstimatorSpec spec)
    {
        if (_own.TryGetValue(spec.Name, out OwnMethod? own))
            return own.With(spec);
        string? builtIn = BuiltInNames.FirstOrDefault(name => name.Equals(spec.Name, StringComparison.OrdinalIgnoreCase));
        if (builtIn is null && _own.Count > 0)
        {
            throw new InputException(
                $"there is no estimator '{spec.Name}'; besides those of 'rareverify list', there are {string.Join(", ", _own.Keys)}"
            );
        }

        // An unknown name is refused once the problem is known, with the names that serve it.
        return new BuiltInMethod(spec.Forwarded(builtIn ?? spec.Name, [])) { FindOther = Find };
    }
}
