using System.Reflection;
using System.Runtime.Loader;
using System.Text.RegularExpressions;
using RareVerify.Estimators;
using RareVerify.Estimators.Own;
using RareVerify.Models.Markov;

namespace RareVerify.Studies.Catalogue;

/// <summary>Loads a plug-in. It gives its public static <see cref="Estimator"/> members, and its public classes that are a change of measure.</summary>
internal static partial class PluginReader
{
    public static OwnMethod[] Read(string path)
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
