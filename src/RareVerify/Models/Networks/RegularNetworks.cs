namespace RareVerify.Models.Networks;

/// <summary>The families of networks that come in any size.</summary>
internal static class RegularNetworks
{
    /// <summary>Nodes are named row_column, from 0_0.</summary>
    public static Network Grid(int rows, int columns)
    {
        IEnumerable<int> nodes = Enumerable.Range(0, rows * columns);
        return Network.Uniform(
            nodes.Select(node => $"{node / columns}_{node % columns}"),
            nodes
                .Where(node => (node + 1) % columns != 0)
                .Select(node => (node, node + 1))
                .Concat(nodes.SkipLast(columns).Select(node => (node, node + columns)))
        );
    }

    public static string[] GridCorners(int rows, int columns) => ["0_0", $"0_{columns - 1}", $"{rows - 1}_0", $"{rows - 1}_{columns - 1}"];

    /// <summary>Nodes are named from 0.</summary>
    public static Network Complete(int nodes) =>
        Network.Uniform(
            Enumerable.Range(0, nodes).Select(node => $"{node}"),
            Enumerable.Range(0, nodes).SelectMany(to => Enumerable.Range(0, to).Select(from => (from, to)))
        );
}
