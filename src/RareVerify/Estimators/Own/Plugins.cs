using System.Reflection;
using System.Runtime.Loader;
using System.Text.RegularExpressions;
using RareVerify.Models.Markov;

namespace RareVerify.Estimators.Own;

/// <summary>
/// Users' estimators by name, beside the built-in ones. A plug-in gives its public static <see cref="Estimator"/> members, and
/// its public classes that are a change of measure.
/// </summary>
internal sealed partial class Plugins
{
    private readonly OrderedDictionary<string, OwnMethod> _methods = [];
    private readonly HashSet<string> _files = [];

    public IEnumerable<OwnMethod> All => _methods.Values;

    public void Load(string path)
    {
        if (!File.Exists(path))
            throw new InputException("no such file; build the plug-in, and name its .dll", new(path));
        if (!_files.Add(Path.GetFullPath(path)))
            return;

        OwnMethod[] found = Read(path);
        if (found.Length == 0)
            throw new InputException("it has no public static Estimator, and no public class that is an IChangeOfMeasure", new(path));
        foreach (OwnMethod method in found)
            InputException.At(new(path), () => Add(method.From(path)));
    }

    public OwnMethod Add(OwnMethod method) =>
        EstimatorRegistry.All.All(definition => definition.Name != method.Spec.Name) && _methods.TryAdd(method.Spec.Name, method)
            ? method
            : throw new InputException($"there is an estimator '{method.Spec.Name}' already; give this one another name");

    public Method Find(EstimatorSpec spec) =>
        _methods.TryGetValue(spec.Name, out OwnMethod? own) ? own.With(spec)
        : spec.Name.Any(char.IsUpper)
        && EstimatorRegistry.All.FirstOrDefault(definition => definition.Name.Equals(spec.Name, StringComparison.OrdinalIgnoreCase))
            is EstimatorDefinition builtIn
            ? Find(spec.Forwarded(builtIn.Name, []))
        : _methods.Count == 0 || EstimatorRegistry.All.Any(definition => definition.Name == spec.Name)
            ? new BuiltInMethod(spec) { Neighbours = this }
        : throw new InputException(
            $"there is no estimator '{spec.Name}'; besides those of 'rareverify list', there are {string.Join(", ", _methods.Keys)}"
        );

    private static OwnMethod[] Read(string path)
    {
        try
        {
            string full = Path.GetFullPath(path);
            return
            [
                .. new Context(full)
                    .LoadFromAssemblyPath(full)
                    .GetExportedTypes()
                    .Where(type => !type.ContainsGenericParameters)
                    .SelectMany(MethodsOf)
                    .Distinct(),
            ];
        }
        catch (Exception error) when (EstimatorFault.IsTheirs(error))
        {
            throw new InputException(
                error is BadImageFormatException
                    ? "this is not a .NET assembly"
                    : $"cannot be loaded: {error.GetBaseException().Message.Trim()}",
                new(path)
            );
        }
    }

    private static IEnumerable<OwnMethod> MethodsOf(Type type)
    {
        const BindingFlags shared = BindingFlags.Public | BindingFlags.Static;
        static bool Holds(Type member) => member == typeof(Estimator) || member.IsAssignableTo(typeof(IEnumerable<Estimator>));

        object?[] members =
        [
            .. type.GetProperties(shared).Where(property => Holds(property.PropertyType)).Select(property => property.GetValue(null)),
            .. type.GetFields(shared).Where(member => Holds(member.FieldType)).Select(member => member.GetValue(null)),
        ];
        IEnumerable<OwnMethod> methods = members
            .SelectMany(member => member as IEnumerable<Estimator?> ?? [member as Estimator])
            .OfType<OwnMethod>();
        return type.IsAssignableTo(typeof(IChangeOfMeasure)) && !type.IsAbstract && type.GetConstructor([]) is ConstructorInfo create
            ? methods.Append(
                OwnMethod.OfChange(WordStart().Replace(type.Name, "-$0").ToLowerInvariant(), (_, _) =>
                    (IChangeOfMeasure)create.Invoke(null)
                )
            )
            : methods;
    }

    [GeneratedRegex("(?<=[a-z0-9])[A-Z]|(?<=[A-Z])[A-Z](?=[a-z])")]
    private static partial Regex WordStart();

    // A plug-in brings its own libraries, but must share RareVerify's types with the tool.
    private sealed class Context(string path) : AssemblyLoadContext(path)
    {
        private readonly AssemblyDependencyResolver _resolver = new(path);

        protected override Assembly? Load(AssemblyName name) =>
            name.Name == typeof(Estimator).Assembly.GetName().Name ? typeof(Estimator).Assembly
            : _resolver.ResolveAssemblyToPath(name) is string found ? LoadFromAssemblyPath(found)
            : null;

        protected override nint LoadUnmanagedDll(string name) =>
            _resolver.ResolveUnmanagedDllToPath(name) is string found ? LoadUnmanagedDllFromPath(found) : 0;
    }
}
