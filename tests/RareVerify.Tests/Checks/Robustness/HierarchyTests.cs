using FsCheck;
using FsCheck.Fluent;
using RareVerify.Studies;
using static RareVerify.Tests.Checks.Robustness.Proofs;
using Property = RareVerify.Checks.Robustness.Property;

namespace RareVerify.Tests.Checks.Robustness;

/// <summary>Random systems that meet the paper's assumptions, under failure biasing, which is in its class I.</summary>
public class HierarchyTests
{
    [Test]
    public void The_hierarchy_holds_and_the_path_conditions_agree_with_the_moments()
    {
        var strengths = new HashSet<int>();
        Check.One(
            Config.QuickThrowOnFailure.WithMaxTest(400).WithReplay(28, 3).WithQuietOnSuccess(true),
            Prop.ForAll(TwoTypes.Any, system =>
            {
                var result = Prove(system.Model, "fb");
                bool[] chain =
                [
                    .. new[] { Property.AGEM, Property.BRE, Property.AGEV, Property.BNA, Property.BREEV }.Select(property =>
                        result.Holds(property)
                    ),
                ];
                strengths.Add(chain.Count(holds => holds));
                Assert.That(chain, Is.Ordered.Descending);
                Assert.That(new[] { Property.AO, Property.BREff }.Select(property => result.Holds(property)), Is.All.EqualTo(chain[1]));
                Assert.That(new[] { Property.AOEV, Property.BREffEV }.Select(property => result.Holds(property)), Is.All.EqualTo(chain[4]));

                // From the paths alone, with none of the product's code.
                var paths = system.PathOrders();
                var r = paths.Min(path => path.M);
                var s = Math.Min(2 * r, paths.Min(path => (2 * path.M) - path.K));
                bool AllLarge(Func<int, int, bool> condition) =>
                    paths.Where(path => path.M - path.K < r).All(path => condition(path.M, path.K));
                Assert.That((result.Mean.Order.ToDouble(), result.Variance.Order.ToDouble()), Is.EqualTo(((double)r, (double)s)));
                Assert.That(
                    chain,
                    Is.EqualTo(
                        new[]
                        {
                            AllLarge((m, _) => m > r),
                            AllLarge((m, k) => k <= (2 * m) - (2 * r)),
                            AllLarge((m, k) => (2 * m) - k > s),
                            AllLarge((m, k) => 4 * k <= (6 * m) - (3 * s)),
                            AllLarge((m, k) => 3 * k <= (4 * m) - (2 * s)),
                        }
                    )
                );
            })
        );

        // A sample that never separated the properties would show nothing.
        Assert.That(strengths, Has.Count.AtLeast(5));
    }

    [Test]
    public void Proved_orders_are_the_slopes_of_the_exact_moments([Values("crude", "fb", "bfb", "zva")] string estimator) =>
        Check.One(
            Config.QuickThrowOnFailure.WithMaxTest(40).WithReplay(29, 3).WithQuietOnSuccess(true),
            estimator == "zva"
                ? Prop.ForAll(RandomModels.Chains(), model => AssertOrdersAreSlopes(model, estimator))
                : Prop.ForAll(TwoTypes.Any, system => AssertOrdersAreSlopes(system.Model, estimator))
        );

    /// <summary>Each type is down at its size. A failure's order depends on how many of its type have failed, and repairs have rate 1.</summary>
    private sealed record TwoTypes(int[] First, int[] Second)
    {
        public static Arbitrary<TwoTypes> Any =>
            Arb.From(
                from orders in Gen.Choose(2, 3).SelectMany(size => Gen.Choose(1, 7).ArrayOf(size)).Two()
                select new TwoTypes(orders.Item1, orders.Item2)
            );

        public Model Model =>
            Text(
                $"ctmc const double eps = 0.01; {Module("a", First)} {Module("b", Second)} label \"down\" = a={First.Length} | b={Second.Length};"
            );

        /// <summary>The orders (m, k) of the paths down that visit no state twice; a cycle only raises what each moment needs.</summary>
        public List<(int M, int K)> PathOrders()
        {
            var (found, visited) = (new List<(int, int)>(), new HashSet<(int, int)>());
            void Walk(int a, int b, int m, int k)
            {
                if (a == First.Length || b == Second.Length)
                    found.Add((m, k));
                if (a < 0 || b < 0 || a == First.Length || b == Second.Length || !visited.Add((a, b)))
                    return;
                var likeliest = Math.Min(First[a], Second[b]);
                var leaving = a + b == 0 ? likeliest : 0;
                Walk(a + 1, b, m + First[a] - leaving, k + First[a] - likeliest);
                Walk(a, b + 1, m + Second[b] - leaving, k + Second[b] - likeliest);
                Walk(a - 1, b, m, k);
                Walk(a, b - 1, m, k);
                visited.Remove((a, b));
            }

            Walk(0, 0, 0, 0);
            return found;
        }

        public override string ToString() => $"{string.Join(',', First)} and {string.Join(',', Second)}";

        private static string Module(string name, int[] orders) =>
            $"module type_{name} {name} : [0..{orders.Length}]; [] {name}>0 -> 1 : ({name}'={name}-1); "
            + string.Concat(orders.Select((order, failed) => $"[] {name}={failed} -> {failed + 2}*pow(eps,{order}) : ({name}'={name}+1); "))
            + "endmodule";
    }
}
